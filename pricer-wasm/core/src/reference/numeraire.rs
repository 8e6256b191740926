//! The same option with its strike as one more term, in another numeraire.

use crate::formula::Sensitivities;
use crate::number::dot;
use crate::problem::LognormalSum;

/// `option`, with no strike but a last, short term in its place.
///
/// The price of a call or a put depends only on the terms' returns against each other. These are
/// measured against the mean of the two sides, which removes the variance that they share. A digital
/// pays cash, so its numeraire stays.
pub fn without_strike(option: &LognormalSum) -> LognormalSum {
    let n = option.amounts.len();
    let scale = if option.payment.is_some() { 0.0 } else { 0.5 };
    let middle: Vec<f64> = option.shares().iter().map(|share| scale * share.abs()).collect();
    let mut pull: Vec<f64> = option.covariance.chunks_exact(n).map(|row| dot(row, &middle)).collect();
    let variance = dot(&pull, &middle);
    pull.push(0.0);
    let entry = |at: usize| {
        let (i, j) = (at / (n + 1), at % (n + 1));
        let own = if i.max(j) < n { option.covariance[i * n + j] } else { 0.0 };
        let centred = own - (pull[i] + pull[j]) + variance;
        if i == j { centred.max(0.0) } else { centred }
    };
    LognormalSum {
        strike: 0.0,
        amounts: [&option.amounts[..], &[-option.strike]].concat(),
        covariance: (0..(n + 1) * (n + 1)).map(entry).collect(),
        ..*option
    }
}

/// Drops the sensitivities to that last term.
pub fn drop_strike(value: &mut Sensitivities) {
    let terms = value.cash_deltas.len();
    if value.cash_deltas.pop().is_some() {
        let rows = value.by_covariance.chunks_exact(terms).take(terms - 1);
        value.by_covariance = rows.flat_map(|row| &row[..terms - 1]).copied().collect();
    }
}

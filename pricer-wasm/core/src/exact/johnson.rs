//! An option on the best or the worst of three to five lognormals (Johnson 1987).
//!
//! Each asset's cash delta is its amount times the chance, with that asset as the unit of money, that it is in the money and
//! is the one that counts. The gammas are those chances' derivatives, which have one normal fewer.

use super::orthant::{Event, MOST_NORMALS, Rule};
use crate::formula::Sensitivities;
use crate::number::{solve_symmetric, sum};
use crate::problem::LognormalSum;

/// The most error in a chance from its [`Rule`].
const ERROR_OF_CHANCE: f64 = 2e-7;

/// The value and its error bar, unless the terms are too many, or one of them is nearly fixed by the others. `direction`
/// is that of [`crate::contract::Payoff::direction`].
pub fn value(terms: &LognormalSum, direction: f64, greeks: bool) -> Option<(Sensitivities, f64)> {
    let (&LognormalSum { sign, strike, ref amounts, ref covariance, payment }, n) =
        (terms, terms.amounts.len());
    let rule = (n <= MOST_NORMALS).then(|| Rule::new(least_unexplained(covariance, n))).flatten()?;
    // With the strike as the unit of money, the event is that every asset ends above the strike, for worst-of; or below
    // it, for best-of. With an asset as the unit, that asset's own place holds the event that it is in the money.
    let event = |unit: usize| {
        let entry = |i: usize, j: usize| if i.max(j) < n { covariance[i * n + j] } else { 0.0 };
        let amount = |i: usize| amounts.get(i).copied().unwrap_or(strike);
        let rival = |place: usize| if place == unit { (n, -sign) } else { (place, direction) };
        let mut event = Event { size: n, ..Event::default() };
        for row in 0..n {
            let (i, side) = rival(row);
            let apart = |j: usize| entry(i, j) - entry(i, unit) - entry(unit, j) + entry(unit, unit);
            event.means[row] = side * ((amount(i) / amount(unit)).ln() - 0.5 * apart(i));
            (0..n).for_each(|column| {
                event.covariance[row][column] = side * rival(column).1 * apart(rival(column).0)
            });
        }
        event
    };
    let events = Vec::from_iter((if payment.is_some() { n } else { 0 }..=n).map(event));
    let (chances, side) = (rule.chances(&events), sign * direction);
    let beyond = chances[chances.len() - 1];
    let (exercised, mut value) =
        (if side > 0.0 { beyond } else { 1.0 - beyond }, Sensitivities::new(0.0, n, greeks));
    value.price = payment.unwrap_or(-sign * strike) * exercised;
    for (asset, chance) in chances[..chances.len() - 1].iter().enumerate() {
        value.price += sign * amounts[asset] * chance;
        value
            .cash_deltas
            .get_mut(asset)
            .into_iter()
            .for_each(|delta| *delta = sign * amounts[asset] * chance);
    }
    value.price = value.price.max(0.0).min(payment.unwrap_or(f64::INFINITY));

    // Each pair of assets, and each asset with itself, has the derivative of one event's chance in one mean. A digital's
    // first derivatives come before those.
    let pairs = Vec::from_iter((0..n * n).map(|at| (at / n, at % n)).filter(|(i, j)| greeks && j <= i));
    let mut slopes = vec![0.0; n * n];
    for is_own in [true, false] {
        let (mut places, mut edges) = (Vec::new(), Vec::new());
        for &(i, j) in
            pairs.iter().filter(|(i, j)| if payment.is_some() { is_own == (i == j) } else { is_own })
        {
            let (mut density, mut edge) =
                if payment.is_some() { events[0].given(i) } else { events[i].given(j) };
            if !is_own {
                let (second, corner) = edge.given(j);
                (density, edge) = (density * second, corner);
            }
            places.push((i, j, density * payment.unwrap_or(amounts[i])));
            edges.push(edge);
        }
        for ((i, j, weight), chance) in places.into_iter().zip(rule.chances(&edges)) {
            (slopes[i * n + j], slopes[j * n + i]) = (weight * chance, weight * chance);
        }
    }
    for (i, row) in value.by_covariance.chunks_exact_mut(n).enumerate() {
        let (own, mut across) = (slopes[i * n + i], 0.0);
        for j in (0..n).filter(|&j| j != i) {
            row[j] = 0.5 * side * slopes[i * n + j];
            across +=
                row[j] * if payment.is_some() { covariance[i * n + j] / covariance[i * n + i] } else { 1.0 };
        }
        row[i] = 0.5 * own - across;
        if payment.is_some() {
            value.cash_deltas[i] = sign * own;
            let above = (events[0].means[i] / covariance[i * n + i]).clamp(-1e100, 1e100);
            row[i] = -0.5 * own * (sign + side * above) - across;
        }
    }
    Some((value, ERROR_OF_CHANCE * payment.unwrap_or(sum(amounts) + strike)))
}

/// Among the normals of all the events, the least share of one's variance that the others leave unexplained.
fn least_unexplained(covariance: &[f64], n: usize) -> f64 {
    let mut least = f64::INFINITY;
    for rival in 0..=n {
        // The strike is a rival too. Its own noise, given every ratio of two assets, is the variance of their safest mix.
        let mix = Vec::from_iter((0..n).map(|asset| f64::from(asset == rival || rival == n)));
        let solved = solve_symmetric([covariance, &mix].concat(), 1e-12);
        let precision = crate::number::dot(&solved, &mix);
        let entry = |i: usize, j: usize| if i.max(j) < n { covariance[i * n + j] } else { 0.0 };
        for unit in 0..=n {
            let variance = entry(rival, rival) + entry(unit, unit) - 2.0 * entry(rival, unit);
            least = least.min(if precision > 0.0 { 1.0 / (precision * variance) } else { 0.0 });
        }
    }
    least
}

//! The two independent Brownian motions that a lattice follows.
//!
//! The first motion drives the level. With two assets, the second is all that is left. With more, the second is the motion
//! that most changes what exercise gains over waiting, and each asset is replaced by its mean given the two. The
//! variance that the level loses by that is given to the first motion.

use crate::contract::Payoff;
use crate::number::{add_scaled, dot, sum, variance_along};
use crate::problem::{Stopping, Unevenness};

/// A motion whose variance is below this share of what its assets would give apart is left out.
const LEAST_VARIANCE: f64 = 1e-9;

/// A mix with less than this variance comes from rounding alone.
const ROUNDING: f64 = 1e-28;

/// A basket that would add this much variance to the first motion is too far from any plane.
const MOST_ADDED: f64 = 0.5;

/// Two motions, each with a variance of one until maturity, but for what is `added`.
#[derive(Clone)]
pub struct Plane {
    /// For each motion, its loading on every asset's log price.
    pub loadings: [Vec<f64>; 2],
    /// For each motion, the mix of the assets' log returns that equals it.
    pub mixes: [Vec<f64>; 2],
    /// The variance that is added to the first motion until maturity. It grows with the square of the time.
    pub added: f64,
    /// What the two motions leave of [`Unevenness::under`].
    pub left_out: [f64; 2],
}

impl Plane {
    /// `None` unless the volatilities are flat and above zero, and the option is on two assets or on a basket of long
    /// holdings with no cash dividends.
    ///
    /// An option that has been moved for a Greek keeps the mixes of its `unmoved` plane. Its own could lie elsewhere, since
    /// the least move makes a basket of like assets uneven.
    pub fn new(option: &Stopping, unmoved: Option<&Self>) -> Option<Self> {
        let Stopping { sign, payoff, dates, correlation, .. } = option;
        let (n, today, last) = (option.assets(), &dates[0], &dates[dates.len() - 1]);
        let [mut deviations, mut shares, mut dividends] = [(); 3].map(|()| today.forwards.clone());
        let mut is_basket = *payoff == Payoff::Arithmetic;
        for asset in 0..n {
            let variance: f64 = dates.iter().map(|date| date.deviations[asset].powi(2)).sum();
            deviations[asset] = variance.sqrt();
            is_basket &= today.forwards[asset] > 0.0 && today.escrows[asset] == 0.0;
            shares[asset] = if payoff.is_extreme() { 1.0 / deviations[asset] } else { today.forwards[asset] };
            dividends[asset] = (today.forwards[asset] / last.forwards[asset] / last.discount).ln();
        }
        let mut covariance = correlation.clone();
        covariance
            .iter_mut()
            .enumerate()
            .for_each(|(at, entry)| *entry *= deviations[at / n] * deviations[at % n]);
        let mut second =
            vec![shares[1] * deviations[1] / deviations[0], -shares[0] * deviations[0] / deviations[1]];
        let mut unevenness = None;
        if n > 2 {
            let level = sum(&shares);
            shares.iter_mut().for_each(|share| *share /= level);
            let own = unevenness.insert(Unevenness::new(shares.clone(), &covariance, &dividends));
            // On the boundary, what exercise earns balances the value of the variance, and so sets the worth of a change in it.
            let earned = if *sign > 0.0 { dot(&shares, &dividends) } else { -last.discount.ln() };
            second.clone_from(&own.of_dividends);
            add_scaled(&mut second, -sign * earned.abs(), &own.of_vol);
        }
        let mut mixes = unmoved.map_or([shares, second], |own| own.mixes.clone());
        let mut loadings = [vec![0.0; n], vec![0.0; n]];
        for motion in 0..2 {
            let apart: f64 =
                mixes[motion].iter().zip(&deviations).map(|(weight, own)| (weight * own).powi(2)).sum();
            if motion == 1 {
                let [first, second] = &mut mixes;
                let overlap = dot(second, &loadings[0]);
                add_scaled(second, -overlap, first);
            }
            let own = variance_along(&covariance, &mixes[motion]);
            let scale = if own > LEAST_VARIANCE * apart + ROUNDING { 1.0 / own.sqrt() } else { 0.0 };
            mixes[motion].iter_mut().for_each(|weight| *weight *= scale);
            for (loading, row) in loadings[motion].iter_mut().zip(covariance.chunks_exact(n)) {
                *loading = dot(row, &mixes[motion]);
            }
            for (row, &loading) in covariance.chunks_exact_mut(n).zip(&loadings[motion]) {
                add_scaled(row, -loading, &loadings[motion]);
            }
        }
        let (mut lost, mut per_unit) = (0.0, 0.0);
        for (at, rest) in covariance.iter().enumerate() {
            let (i, j, [first, second]) = (at / n, at % n, &loadings);
            let weight = mixes[0][i] * mixes[0][j] * (first[i] * first[j] + second[i] * second[j]).exp();
            (lost, per_unit) = (lost + weight * (rest.exp() - 1.0), per_unit + weight * first[i] * first[j]);
        }
        let added = if n > 2 { lost / per_unit } else { 0.0 };
        let left_out = unevenness.map_or([0.0; 2], |own| own.under(&covariance));
        let has_form = is_basket || n == 2 && *payoff != Payoff::Geometric;
        let moves = deviations.iter().all(|&own| own > 0.0) && dot(&loadings[0], &loadings[0]) > 0.0;
        (has_form && moves && added < MOST_ADDED).then_some(Self { loadings, mixes, added, left_out })
    }

    /// The most that an asset's log price moves with one unit of a motion.
    pub fn largest_loading(&self) -> f64 {
        self.loadings.iter().flatten().fold(0.0, |most, loading| loading.abs().max(most))
    }
}

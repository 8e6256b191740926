//! A sum's shares and first-order variance, in `f64`: the way into its description, and back out.

use super::{Gradient, Slots};
use crate::formula::{Black, Sensitivities};
use crate::number::{BySide, Float, Lanes, Real, dot, goes_in_fours, product, sum, zip_with};
use crate::problem::LognormalSum;

/// A spread whose variance is below this share of a term's is lost in the rounding of `f32`.
const LEAST_VARIANCE: f64 = 1e-5;

pub struct Shares<L: Lanes> {
    lanes: L,
    /// Each term's part of its own side, negative on the short one.
    pub shares: Vec<L::Wide>,
    /// `covariance × shares`.
    pub pull: Vec<L::Wide>,
}

impl<L: Lanes> Shares<L> {
    pub fn new(lanes: L, assets: usize) -> Self {
        Self { lanes, shares: vec![lanes.wide(0.0); assets], pull: vec![lanes.wide(0.0); assets] }
    }

    /// The first-order total variance of the long side over the short one.
    #[inline(always)]
    pub fn variance(&self) -> L::Wide {
        dot(&self.pull, &self.shares)
    }

    /// Takes a basket with this `forward`, and fills the `slots`.
    #[inline(always)]
    pub fn load_basket(&mut self, option: &LognormalSum<L::Wide>, forward: L::Wide, slots: Slots<L::Narrow>) {
        let (per_forward, n) = (forward.inverse(), self.shares.len());
        for ((share, narrow), &amount) in self.shares.iter_mut().zip(slots.shares).zip(&option.amounts) {
            *share = amount * per_forward;
            *narrow = L::to_narrow(*share);
        }
        if goes_in_fours::<L::Wide>(n) {
            zip_with(slots.covariance, &option.covariance, &option.covariance, |entry, _| {
                L::to_narrow(entry)
            });
            return product(self.lanes, &mut self.pull, &self.shares, &option.covariance, n, false);
        }
        self.load_covariance(option, slots.covariance, n);
    }

    /// Takes a spread with these `sides`, and fills the `slots`. Returns the lanes whose variance `f32` can hold.
    #[inline(never)]
    pub fn load_spread(
        &mut self,
        option: &LognormalSum<L::Wide>,
        sides: BySide<L::Wide>,
        slots: Slots<L::Narrow>,
    ) -> u32 {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                let (n, zero) = (self.shares.len(), self.lanes.wide(0.0));
                let (per_long, per_short, mut widest) = (sides.long.inverse(), sides.short.inverse(), zero);
                for (i, (share, &amount)) in self.shares.iter_mut().zip(&option.amounts).enumerate() {
                    *share = amount * amount.if_below(zero, per_short, per_long);
                    (slots.shares[i], slots.sides[i]) = (L::to_narrow(*share), L::to_narrow(side_of(amount)));
                    widest = widest.max(option.covariance[i * n + i]);
                }
                slots.shares[n] = L::to_narrow(-option.strike * per_short);
                slots.sides[n] = self.lanes.narrow(-1.0);
                self.load_covariance(option, slots.covariance, n + 1);
                widest.times(LEAST_VARIANCE).at_most(self.variance())
            },
        )
    }

    /// Copies the covariance into rows of `length`, and works out the pull.
    #[inline(always)]
    fn load_covariance(&mut self, option: &LognormalSum<L::Wide>, narrow: &mut [L::Narrow], length: usize) {
        let n = self.shares.len();
        for (i, pull) in self.pull.iter_mut().enumerate() {
            let (row, mut sum) = (&option.covariance[i * n..][..n], self.lanes.wide(0.0));
            for ((narrow, &entry), &share) in narrow[i * length..][..n].iter_mut().zip(row).zip(&self.shares)
            {
                *narrow = L::to_narrow(entry);
                sum = entry.times_plus(share, sum);
            }
            *pull = sum;
        }
    }

    /// The chain rule through `y = ln v + correction` and Black's formula at the variance `exp y`.
    /// `by` is the correction's gradient, and `by_y` the price's derivative.
    #[inline(always)]
    pub fn differentiate(
        &self,
        by: &Gradient<L::Narrow>,
        (black, by_y): (&Black<L::Wide>, L::Wide),
        value: &mut Sensitivities<L::Wide>,
    ) {
        let (shares, n, terms) = (&self.shares, self.shares.len(), by.today.log_shares.len());
        let (per_variance, by_log_moneyness) = (self.variance().inverse(), L::to_wide(by.log_moneyness));
        for (i, by_log_share) in value.cash_deltas.iter_mut().enumerate() {
            let first_order = (shares[i] * self.pull[i] * per_variance).times(2.0);
            *by_log_share = first_order + L::to_wide(by.today.log_shares[i]);
        }
        // Raising one holding dilutes every share on its side, and moves the log-moneyness.
        if let Some(&by_strike) = by.today.log_shares.get(n) {
            let mut dilution =
                BySide { long: by_log_moneyness, short: L::to_wide(by_strike) - by_log_moneyness };
            for (&slope, &share) in value.cash_deltas.iter().zip(shares) {
                dilution.add(side_of(share), slope);
            }
            let by_side = BySide {
                long: black.cash_delta - by_y * dilution.long,
                short: black.price - black.cash_delta - by_y * dilution.short,
            };
            for (slope, &share) in value.cash_deltas.iter_mut().zip(shares) {
                *slope = by_y.times_plus(*slope, share.abs() * by_side.of(side_of(share)));
            }
        } else {
            let dilution = sum(&value.cash_deltas) + by_log_moneyness;
            for (slope, &share) in value.cash_deltas.iter_mut().zip(shares) {
                *slope = by_y.times_plus(*slope - share * dilution, share * black.cash_delta);
            }
        }

        for i in 0..n {
            let scaled_share = shares[i] * per_variance;
            for (j, &share) in shares[..=i].iter().enumerate() {
                let correction = (by.covariance[i * terms + j] + by.covariance[j * terms + i]).times(0.5);
                let slope = by_y * scaled_share.times_plus(share, L::to_wide(correction));
                (value.by_covariance[i * n + j], value.by_covariance[j * n + i]) = (slope, slope);
            }
        }
    }
}

#[inline(always)]
fn side_of<T: Float>(amount: T) -> T {
    amount.if_below(amount.constant(0.0), amount.constant(-1.0), amount.constant(1.0))
}

//! A digital by the network: the slope of a call or a put in the amount of one term.
//!
//! A call's slope in its strike is the chance that the call is exercised. The slope in the amount of term `j`
//! is that chance with the term as the unit of money, under which the mean of each term `i` grows by
//! `exp(covariance_ij)`. So a digital is also the slope in term `j` of a call whose amounts have been divided
//! by those growths. The network's slope is most accurate in the term that has the largest share of its side.

use super::{Estimate, Evaluator, LEAST_BAR};
use crate::formula::Sensitivities;
use crate::number::{BySide, Float, Single, sum};
use crate::problem::{DIGITAL_ERROR, LognormalSum, slope_stencil};

/// The Greeks are slopes between amounts one and two steps to either side. A step is this many standard
/// deviations: the network is smooth on that scale, and its rounding is not yet magnified.
const STEP: f64 = 0.05;

/// A step is at most this share of the amount that it moves, so that the amount keeps its sign.
const LARGEST_STEP: f64 = 0.2;

/// The slope in a term with a small share of its side is less accurate, but by no more than this factor, unless
/// the change of numeraire has shrunk that share.
const MOST_MAGNIFIED: f64 = 3.0;

/// The least bar of a digital, as a share of its payment.
const LEAST_DIGITAL_BAR: f64 = 2e-5;

/// What the network says of a call or a put, whole or in parts.
pub(super) struct PlainValue {
    pub value: Sensitivities,
    /// The part of the error bar that is above [`LEAST_BAR`].
    pub excess: f64,
    /// What a digital's error bar adds: see [`super::margins::Departure::digital_margin`].
    pub digital_margin: f64,
}

impl PlainValue {
    /// Zero, with room for the Greeks of `terms` terms if they are wanted.
    pub fn new(terms: usize, greeks: bool) -> Self {
        Self { value: Sensitivities::new(0.0, terms, greeks), excess: 0.0, digital_margin: 0.0 }
    }

    /// Adds the option in each lane, times the lane's weight. The margin is added only if the options stand for a
    /// `digital`.
    pub fn add_lanes<T: Float>(
        &mut self,
        weights: &[f64],
        (value, estimate): (&Sensitivities<T>, &Estimate<T>),
        digital: Option<&Digital>,
    ) {
        let weighted = |lanes: &T| -> f64 {
            weights.iter().enumerate().map(|(lane, weight)| weight * lanes.lane(lane)).sum()
        };
        self.value.price += weighted(&value.price);
        self.excess += weighted(&(estimate.error_bar - estimate.forward.times(LEAST_BAR)));
        if let Some(digital) = digital {
            self.digital_margin += weighted(&estimate.departure.digital_margin(digital.widest));
        }
        let totals = self.value.cash_deltas.iter_mut().chain(&mut self.value.by_covariance);
        for (total, lanes) in totals.zip(value.cash_deltas.iter().chain(&value.by_covariance)) {
            *total += weighted(lanes);
        }
    }
}

/// Prices a call or a put, with its Greeks or without. `None` if its numbers are beyond the network's arithmetic.
type PlainPricer<'a> = &'a mut dyn FnMut(&LognormalSum, bool) -> Option<PlainValue>;

/// A digital as the network sees it.
pub(super) struct Digital {
    /// The call or put whose slope is the digital.
    pub plain: LognormalSum,
    /// Today's value of what the digital pays.
    payment: f64,
    /// The largest total variance of a term.
    widest: f64,
    /// The term in which the digital is the slope; `None` for the strike.
    term: Option<usize>,
    /// The share that the slope's term or strike has of its side, before the change of numeraire.
    share: f64,
}

/// The least error bar that the network gives `option`.
pub fn least_bar(option: &LognormalSum) -> f64 {
    option.payment.map_or(LEAST_BAR * option.sides().long, |payment| LEAST_DIGITAL_BAR * payment)
}

impl Digital {
    /// `None` for a call or a put.
    pub fn of(option: &LognormalSum) -> Option<Self> {
        let payment = option.payment?;
        let (mut plain, n) = (LognormalSum { payment: None, ..option.clone() }, option.amounts.len());
        let (mut term, mut largest) = (None, option.strike / option.sides().short);
        for (at, share) in option.shares().into_iter().enumerate() {
            if share.abs() > largest {
                (term, largest) = (Some(at), share.abs());
            }
        }
        if let Some(term) = term {
            for (amount, covariance) in plain.amounts.iter_mut().zip(&option.covariance[term * n..]) {
                *amount *= (-covariance).exp();
            }
        }
        Some(Self { plain, payment, widest: option.largest_variance(), term, share: largest })
    }

    /// The digital's value and its error bar, from the calls or puts that `price` gives.
    pub fn value(&self, greeks: bool, price: PlainPricer) -> Option<(Sensitivities, f64)> {
        let (plain, payment, n) = (&self.plain, self.payment, self.plain.amounts.len());
        let (found, BySide { long, short }) = (price(plain, true)?, plain.sides());
        // The strike counts as a short amount. A price is the sum of its slopes in the amounts' logarithms.
        let (amount, cash_delta) = match self.term {
            Some(term) => (plain.amounts[term], found.value.cash_deltas[term]),
            None => (-plain.strike, found.value.price - sum(&found.value.cash_deltas)),
        };
        let (chance, side) = (plain.sign * cash_delta / amount, if amount < 0.0 { short } else { long });
        let deviation = plain.deviation() / short;
        let in_bars = DIGITAL_ERROR * found.excess.max(0.0) / (deviation * long.min(short));
        let magnified = side / amount.abs() * (MOST_MAGNIFIED * self.share).min(1.0);
        let bar = match short < 2.0 * LEAST_BAR * long {
            // A call's bar ends at its strike, so below the least bar it no longer shows the network's error.
            true => 1.0,
            false => (LEAST_DIGITAL_BAR + in_bars + found.digital_margin) * magnified,
        };

        let mut value = Sensitivities::new(0.0, n, greeks);
        let step = (STEP * deviation * side).min(LARGEST_STEP * amount.abs());
        for (change, weight) in slope_stencil(step).into_iter().filter(|_| greeks) {
            value.add_scaled(plain.sign * payment * weight, &self.moved(change, price)?);
        }
        value.price = payment * chance.clamp(0.0, 1.0);
        chance.is_finite().then_some((value, payment * bar.max(-chance).max(chance - 1.0)))
    }

    /// The plain option's sensitivities after a `change` in the amount, scaled by the amounts before it.
    fn moved(&self, change: f64, price: PlainPricer) -> Option<Sensitivities> {
        let (mut moved, n) = (self.plain.clone(), self.plain.amounts.len());
        let Some(term) = self.term else {
            moved.strike -= change;
            return Some(price(&moved, true)?.value);
        };
        moved.amounts[term] += change;
        let (mut value, scale) = (price(&moved, true)?.value, self.plain.amounts[term] / moved.amounts[term]);
        value.cash_deltas[term] *= scale;
        for other in 0..n {
            value.by_covariance[term * n + other] *= scale;
            value.by_covariance[other * n + term] *= scale;
        }
        Some(value)
    }
}

impl Evaluator<'_, Single> {
    /// A digital's value and its error bar. `None` if its numbers are beyond the network's arithmetic.
    pub fn digital(&mut self, option: &LognormalSum, greeks: bool) -> Option<(Sensitivities, f64)> {
        let (n, digital, mut is_described) = (option.amounts.len(), Digital::of(option)?, false);
        let mut value = Sensitivities::new(0.0, n, true);
        digital.value(greeks, &mut |plain, _| {
            // A basket's slope is in its strike, so all its calls or puts are on the same terms.
            let estimate = self.value(plain, std::mem::replace(&mut is_described, true), &mut value);
            let mut found = PlainValue::new(n, true);
            found.add_lanes(&[1.0], (&value, &estimate), Some(&digital));
            (estimate.defined != 0).then_some(found)
        })
    }
}

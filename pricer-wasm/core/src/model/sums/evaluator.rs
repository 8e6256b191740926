//! From a reduced option to its price and sensitivities, on lanes of any width.

use super::errors::ErrorBars;
use super::margins::Departure;
use super::shares::Shares;
use super::{ErrorModel, Gradient, Inputs, Sums};
use crate::formula::{Black, Sensitivities};
use crate::network::{Network, Pass, Shape};
use crate::number::{BySide, Float, Lanes, Real};
use crate::problem::LognormalSum;

/// A `market` or `spread` model's network and error model, laid out for speed.
#[derive(Clone, Debug)]
pub struct SumNetwork {
    /// The sums that the network prices.
    pub sums: Sums,
    network: Network,
    errors: ErrorBars,
}

impl SumNetwork {
    /// The parts must fit together, as those of a checked [`crate::model::Model`] do.
    pub fn new(sums: Sums, shape: Shape, weights: &[f32], errors: &ErrorModel) -> Self {
        Self { sums, network: Network::new(shape, weights), errors: ErrorBars::new(errors, shape) }
    }
}

/// What the network says besides the price.
pub struct Estimate<T> {
    /// Today's value of the long side, which for a basket is its forward.
    pub forward: T,
    /// Implied volatility × √years.
    pub deviation: T,
    /// The exact price is within this of the network's 99 times in 100.
    pub error_bar: T,
    /// Bit `i` is set if lane `i` has numbers that the network's arithmetic can hold.
    pub defined: u32,
    /// How far the sum is from lognormal.
    pub(super) departure: Departure<T>,
}

/// The part of an [`Evaluator`] that takes longest to allocate, and serves any network for the same kind of sum.
pub type Memory<L> = Inputs<L, <L as Lanes>::Narrow>;

/// The model with its working memory, for baskets of one size.
pub struct Evaluator<'a, L: Lanes> {
    pub(super) lanes: L,
    errors: &'a ErrorBars,
    error_pass: Option<Pass<'a, L>>,
    inputs: Memory<L>,
    /// The gradient of the correction, `amplitude × output`; made when Greeks are first asked for.
    gradient: Option<Gradient<L::Narrow>>,
    pass: Pass<'a, L>,
    shares: Shares<L>,
}

impl<'a, L: Lanes> Evaluator<'a, L> {
    /// Room for baskets of `assets`.
    pub fn new(lanes: L, model: &'a SumNetwork, assets: usize) -> Self {
        Self::reusing(lanes, model, Inputs::new(model.sums, lanes, assets, lanes.narrow(0.0)))
    }

    /// An evaluator that works in the memory which [`Self::into_memory`] gave.
    pub fn reusing(lanes: L, model: &'a SumNetwork, inputs: Memory<L>) -> Self {
        Self {
            lanes,
            errors: &model.errors,
            error_pass: model.errors.pass(lanes),
            shares: Shares::new(lanes, inputs.made_for().1),
            inputs,
            gradient: None,
            pass: Pass::new(&model.network, lanes),
        }
    }

    /// The evaluator's memory, for another basket of the same size.
    pub fn into_memory(self) -> Memory<L> {
        self.inputs
    }

    /// What the error model saw in the last call of [`Self::value`]: the network's inputs with its
    /// last hidden layer, and the unit of the bar as a share of the forward.
    pub fn error_features(&mut self) -> (&[L::Narrow], L::Narrow) {
        (self.pass.inputs_and_last_layer(), self.inputs.error_unit())
    }

    /// Writes the price to `value`, and the sensitivities if it has room for them.
    ///
    /// `same_basket` promises that the amounts' ratios and the covariance are those of the last call.
    #[inline(never)]
    pub fn value(
        &mut self,
        option: &LognormalSum<L::Wide>,
        same_basket: bool,
        value: &mut Sensitivities<L::Wide>,
    ) -> Estimate<L::Wide> {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                let (BySide { long: forward, short: strike }, precise) = self.load(option, same_basket);
                let log_moneyness = (strike / forward).ln();
                self.inputs.describe(L::to_narrow(log_moneyness), self.pass.inputs());
                let output = self.pass.forward();
                let (features, unit) = (self.pass.inputs_and_last_layer(), self.inputs.error_unit());
                let share = self.errors.share_of_forward(self.lanes, &mut self.error_pass, features, unit);
                let amplitude = L::to_wide(self.inputs.amplitude());
                let correction = L::to_wide(self.inputs.amplitude() * output);
                let variance = self.shares.variance();
                let departure = Departure { amplitude, correction, variance, log_moneyness };
                let first_order = L::to_wide(self.inputs.today().deviation);
                let corrected = variance * correction.exp();
                let margin =
                    departure.plain_margin([first_order, corrected], &self.shares, &option.covariance);
                // The network's price and the exact one both keep to the no-arbitrage bounds.
                let error_bar = ((L::to_wide(share) + margin) * forward).min(forward.min(strike));
                let deviation = corrected.sqrt();
                let black = Black::new(option.sign, forward, strike, log_moneyness, deviation);
                value.price = black.price;
                if value.has_greeks() {
                    self.differentiate(output, &black, deviation, value);
                }
                // The lanes' logarithm takes only normal numbers, and `f32` must hold v⁴.
                let defined = precise
                    & (strike / forward).within(1e-30, 1e30)
                    & variance.within(1e-9, 1e3)
                    & (error_bar + value.price).within(0.0, f64::MAX);
                Estimate { forward, deviation, error_bar, defined, departure }
            },
        )
    }

    /// Describes the option as it is today. Returns its sides, and the lanes that rounding has not spoilt.
    #[inline(always)]
    fn load(&mut self, option: &LognormalSum<L::Wide>, same_basket: bool) -> (BySide<L::Wide>, u32) {
        if let Inputs::Spread(_) = self.inputs {
            let sides = option.sides();
            let precise = self.shares.load_spread(option, sides, self.inputs.slots());
            self.inputs.describe_today();
            return (sides, precise);
        }
        let forward = option.forward();
        if !same_basket {
            self.shares.load_basket(option, forward, self.inputs.slots());
            self.inputs.describe_today();
        }
        (BySide { long: forward, short: option.strike }, u32::MAX)
    }

    #[inline(never)]
    fn differentiate(
        &mut self,
        output: L::Narrow,
        black: &Black<L::Wide>,
        deviation: L::Wide,
        value: &mut Sensitivities<L::Wide>,
    ) {
        let (lanes, terms) = (self.lanes, self.inputs.terms());
        let by = self.gradient.get_or_insert_with(|| Gradient::new(terms, lanes.narrow(0.0)));
        lanes.vectorize(
            #[inline(always)]
            || {
                self.inputs.reverse(output, self.pass.reverse(), by);
                self.shares.differentiate(by, (black, black.by_variance() * deviation * deviation), value);
            },
        );
    }
}

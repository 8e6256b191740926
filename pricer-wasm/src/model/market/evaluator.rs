//! From a reduced option to its price and sensitivities, on lanes of any width.

use super::errors::ErrorBars;
use super::{ErrorModel, Gradient, Inputs};
use crate::formula::{Black, Sensitivities};
use crate::network::{Network, Pass, Shape};
use crate::number::{Float, Lanes, Real, dot, goes_in_fours, product, sum, zip_with};
use crate::problem::LognormalSum;

/// A `market` model's network and error model, laid out for speed.
#[derive(Clone, Debug)]
pub struct MarketNetwork {
    network: Network,
    errors: ErrorBars,
}

impl MarketNetwork {
    /// The parts must fit together, as those of a checked [`crate::model::Model`] do.
    pub fn new(shape: Shape, weights: &[f32], errors: &ErrorModel) -> Self {
        Self { network: Network::new(shape, weights), errors: ErrorBars::new(errors, shape) }
    }
}

/// What the network says besides the price.
pub struct Estimate<T> {
    /// Today's value of the basket delivered at expiry.
    pub forward: T,
    /// Implied volatility × √years.
    pub deviation: T,
    /// The exact price is within this of the network's 99 times in 100.
    pub error_bar: T,
    /// Bit `i` is set if lane `i` has numbers that the network's arithmetic can hold.
    pub defined: u32,
}

/// The part of an [`Evaluator`] that takes longest to allocate, and serves any network.
pub type Memory<L> = Box<Inputs<L, <L as Lanes>::Narrow>>;

/// The model with its working memory, for baskets of one size.
pub struct Evaluator<'a, L: Lanes> {
    lanes: L,
    errors: &'a ErrorBars,
    error_pass: Option<Pass<'a, L>>,
    inputs: Memory<L>,
    /// Of the correction, `amplitude × output`; made when Greeks are first asked for.
    gradient: Option<Gradient<L::Narrow>>,
    pass: Pass<'a, L>,
    /// Each asset's part of the forward.
    shares: Vec<L::Wide>,
    /// `covariance × shares`.
    pull: Vec<L::Wide>,
}

impl<'a, L: Lanes> Evaluator<'a, L> {
    /// Room for baskets of `assets`.
    pub fn new(lanes: L, model: &'a MarketNetwork, assets: usize) -> Self {
        Self::reusing(lanes, model, Box::new(Inputs::new(lanes, assets, lanes.narrow(0.0))))
    }

    /// Likewise, with the memory that [`Self::into_memory`] gave.
    pub fn reusing(lanes: L, model: &'a MarketNetwork, inputs: Memory<L>) -> Self {
        let vector = vec![lanes.wide(0.0); inputs.assets()];
        Self {
            lanes,
            errors: &model.errors,
            error_pass: model.errors.pass(lanes),
            inputs,
            gradient: None,
            pass: Pass::new(&model.network, lanes),
            shares: vector.clone(),
            pull: vector,
        }
    }

    /// Its memory, for another basket of the same size.
    pub fn into_memory(self) -> Memory<L> {
        self.inputs
    }

    /// Its lanes.
    pub fn lanes(&self) -> L {
        self.lanes
    }

    /// What the error model saw in the last call of [`Self::value`]: the network's inputs with its
    /// last hidden layer, and the unit of the bar as a share of the forward.
    pub fn error_features(&mut self) -> (&[L::Narrow], L::Narrow) {
        error_features(&mut self.pass, &self.inputs)
    }

    /// Writes the price to `value`, and the sensitivities if it has room for them.
    ///
    /// `same_basket` promises that the shares and the covariance are those of the last call.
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
                let forward = sum(&option.amounts);
                let log_moneyness = (option.strike / forward).ln();
                if !same_basket {
                    self.load_basket(option, forward);
                }
                self.inputs.describe(L::to_narrow(log_moneyness), self.pass.inputs());
                let output = self.pass.forward();
                let (features, unit) = error_features(&mut self.pass, &self.inputs);
                let share = self.errors.share_of_forward(self.lanes, &mut self.error_pass, features, unit);
                // The network's price and the exact one both keep to the no-arbitrage bounds.
                let error_bar = (L::to_wide(share) * forward).min(forward.min(option.strike));
                let correction = L::to_wide(self.inputs.amplitude() * output);
                let variance = dot(&self.pull, &self.shares);
                let deviation = (variance * correction.exp()).sqrt();
                let black = Black::new(option.sign, forward, option.strike, log_moneyness, deviation);
                value.price = black.price;
                if value.has_greeks() {
                    self.differentiate(output, &black, deviation, variance, value);
                }
                // The lanes' logarithm takes only normal numbers, and `f32` must hold v⁴.
                let defined = (option.strike / forward).within(1e-30, 1e30)
                    & variance.within(1e-9, 1e3)
                    & (error_bar + value.price).within(0.0, f64::MAX);
                Estimate { forward, deviation, error_bar, defined }
            },
        )
    }

    #[inline(always)]
    fn load_basket(&mut self, option: &LognormalSum<L::Wide>, forward: L::Wide) {
        let per_forward = forward.inverse();
        let ((shares, covariance), n) = (self.inputs.basket(), self.shares.len());
        for ((share, narrow), &amount) in self.shares.iter_mut().zip(shares).zip(&option.amounts) {
            *share = amount * per_forward;
            *narrow = L::to_narrow(*share);
        }
        if goes_in_fours::<L::Wide>(n) {
            zip_with(covariance, &option.covariance, &option.covariance, |entry, _| L::to_narrow(entry));
            product(self.lanes, &mut self.pull, &self.shares, &option.covariance, n, false);
            return self.inputs.describe_basket();
        }
        for (i, pull) in self.pull.iter_mut().enumerate() {
            let (row, mut sum) = (&option.covariance[i * n..][..n], self.lanes.wide(0.0));
            for ((narrow, &entry), &share) in covariance[i * n..][..n].iter_mut().zip(row).zip(&self.shares) {
                *narrow = L::to_narrow(entry);
                sum = entry.times_plus(share, sum);
            }
            *pull = sum;
        }
        self.inputs.describe_basket();
    }

    /// The chain rule through `y = ln v + correction` and Black's formula at the variance `exp y`.
    #[inline(never)]
    fn differentiate(
        &mut self,
        output: L::Narrow,
        black: &Black<L::Wide>,
        deviation: L::Wide,
        variance: L::Wide,
        value: &mut Sensitivities<L::Wide>,
    ) {
        let (lanes, shares, n) = (self.lanes, &self.shares, self.shares.len());
        let by = self.gradient.get_or_insert_with(|| Gradient::new(n, lanes.narrow(0.0)));
        lanes.vectorize(
            #[inline(always)]
            || {
                self.inputs.reverse(output, self.pass.reverse(), by);
                let by_y = black.by_variance() * deviation * deviation;
                let per_variance = variance.inverse();

                for (i, by_log_share) in value.cash_deltas.iter_mut().enumerate() {
                    let first_order = (shares[i] * self.pull[i] * per_variance).times(2.0);
                    *by_log_share = first_order + L::to_wide(by.log_shares()[i]);
                }
                // Raising one holding dilutes every share, and lowers the log-moneyness.
                let dilution = sum(&value.cash_deltas) + L::to_wide(by.log_moneyness);
                for (slope, &share) in value.cash_deltas.iter_mut().zip(shares) {
                    *slope = by_y.times_plus(*slope - share * dilution, share * black.cash_delta);
                }

                for i in 0..n {
                    let scaled_share = shares[i] * per_variance;
                    for (j, &share) in shares[..=i].iter().enumerate() {
                        let correction = (by.covariance[i * n + j] + by.covariance[j * n + i]).times(0.5);
                        let slope = by_y * scaled_share.times_plus(share, L::to_wide(correction));
                        (value.by_covariance[i * n + j], value.by_covariance[j * n + i]) = (slope, slope);
                    }
                }
            },
        );
    }
}

#[inline(always)]
fn error_features<'a, L: Lanes>(
    pass: &'a mut Pass<L>,
    inputs: &Inputs<L, L::Narrow>,
) -> (&'a [L::Narrow], L::Narrow) {
    (pass.inputs_and_last_layer(), inputs.deviation() * inputs.amplitude())
}

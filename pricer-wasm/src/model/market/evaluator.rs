//! From a reduced option to its price and sensitivities, on lanes of any width.

use super::{INPUTS, Inputs, TrustedDomain};
use crate::formula::{Black, Sensitivities};
use crate::graph::Tape;
use crate::network::{Network, Pass};
use crate::number::{Float, Lanes, Real, dot, sum};
use crate::option::Reduced;

/// What the network says besides the price.
pub struct Estimate<T> {
    /// Today's value of the basket delivered at expiry.
    pub forward: T,
    /// Implied volatility × √years.
    pub deviation: T,
    /// Bit `i` is set if lane `i` lies in the trusted domain.
    pub trusted: u32,
}

/// The model with its working memory, for baskets of one size.
pub struct Evaluator<'a, L: Lanes> {
    lanes: L,
    domain: &'a TrustedDomain,
    inputs: &'static Inputs,
    tape: Tape<'static, L::Narrow>,
    pass: Pass<'a, L>,
    /// Each asset's part of the forward.
    shares: Vec<L::Wide>,
    /// `covariance × shares`.
    pull: Vec<L::Wide>,
}

impl<'a, L: Lanes> Evaluator<'a, L> {
    /// Room for baskets of `assets`.
    pub fn new(lanes: L, network: &'a Network, domain: &'a TrustedDomain, assets: usize) -> Self {
        let (inputs, vector) = (&*INPUTS, vec![lanes.wide(0.0); assets]);
        let tape = Tape::new(&inputs.graph, assets, lanes.narrow(0.0));
        Self {
            lanes,
            domain,
            inputs,
            tape,
            pass: Pass::new(network, lanes),
            shares: vector.clone(),
            pull: vector,
        }
    }

    /// The network's inputs in the last call of [`Self::value`].
    pub fn inputs(&mut self) -> &[L::Narrow] {
        self.pass.inputs()
    }

    /// Writes the price to `value`, and the sensitivities if it has room for them.
    ///
    /// `same_basket` promises that the shares and the covariance are those of the last call.
    #[inline(never)]
    pub fn value(
        &mut self,
        option: &Reduced<L::Wide>,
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
                self.tape.argument(self.inputs.log_moneyness)[0] = L::to_narrow(log_moneyness);
                self.tape.forward(same_basket);

                let [placing, sums] = self.inputs.network.map(|id| self.tape.get(id));
                let (first, second) = self.pass.inputs().split_at_mut(placing.len());
                first.copy_from_slice(placing);
                second.copy_from_slice(sums);
                let mut trusted = self.domain.holds(self.pass.inputs());
                let output = self.pass.forward();
                let correction = L::to_wide(self.tape.scalar(self.inputs.amplitude) * output);
                let variance = dot(&self.pull, &self.shares);
                let deviation = (variance * correction.exp()).sqrt();
                let black = Black::new(option.sign, forward, option.strike, log_moneyness, deviation);
                value.price = black.price;
                if value.has_greeks() {
                    self.reverse(output);
                    self.chain(&black, deviation, variance, value);
                }
                // The lanes' logarithm takes only normal numbers, and `f32` must hold v⁴.
                trusted &= (option.strike / forward).within(1e-30, 1e30) & variance.within(1e-9, 1e3);
                Estimate { forward, deviation, trusted }
            },
        )
    }

    #[inline(always)]
    fn load_basket(&mut self, option: &Reduced<L::Wide>, forward: L::Wide) {
        let per_forward = forward.inverse();
        for (share, &amount) in self.shares.iter_mut().zip(&option.amounts) {
            *share = amount * per_forward;
        }
        for (pull, row) in self.pull.iter_mut().zip(option.covariance.chunks_exact(self.shares.len())) {
            *pull = dot(row, &self.shares);
        }
        for (id, values) in [(self.inputs.shares, &self.shares), (self.inputs.covariance, &option.covariance)]
        {
            for (slot, &value) in self.tape.argument(id).iter_mut().zip(values) {
                *slot = L::to_narrow(value);
            }
        }
    }

    /// Leaves on the tape the derivatives of the correction, `amplitude × output`.
    #[inline(never)]
    fn reverse(&mut self, output: L::Narrow) {
        self.lanes.vectorize(
            #[inline(always)]
            || {
                let amplitude = self.tape.scalar(self.inputs.amplitude);
                self.tape.clear_adjoints();
                self.tape.seed(self.inputs.amplitude)[0] = output;
                let mut slopes = self.pass.reverse().iter();
                for id in self.inputs.network {
                    for (seed, &slope) in self.tape.seed(id).iter_mut().zip(&mut slopes) {
                        *seed = amplitude * slope;
                    }
                }
                self.tape.reverse();
            },
        );
    }

    /// The chain rule through `y = ln v + correction` and Black's formula at the variance `exp y`.
    #[inline(always)]
    fn chain(
        &self,
        black: &Black<L::Wide>,
        deviation: L::Wide,
        variance: L::Wide,
        value: &mut Sensitivities<L::Wide>,
    ) {
        let (shares, n) = (&self.shares, self.shares.len());
        let by_y = black.by_variance() * deviation * deviation;
        let per_variance = variance.inverse();

        let by_shares = self.tape.adjoint(self.inputs.shares);
        for (i, slope) in value.cash_deltas.iter_mut().enumerate() {
            *slope = (self.pull[i] * per_variance).times(2.0) + L::to_wide(by_shares[i]);
        }
        // Raising one holding dilutes every share, and lowers the log-moneyness.
        let by_moneyness = L::to_wide(self.tape.adjoint(self.inputs.log_moneyness)[0]);
        let dilution = dot(shares, &value.cash_deltas) + by_moneyness;
        for (slope, &share) in value.cash_deltas.iter_mut().zip(shares) {
            *slope = share * by_y.times_plus(*slope - dilution, black.cash_delta);
        }

        let by_covariance = self.tape.adjoint(self.inputs.covariance);
        for i in 0..n {
            let scaled_share = shares[i] * per_variance;
            for j in 0..=i {
                let correction = (by_covariance[i * n + j] + by_covariance[j * n + i]).times(0.5);
                let slope = by_y * scaled_share.times_plus(shares[j], L::to_wide(correction));
                (value.by_covariance[i * n + j], value.by_covariance[j * n + i]) = (slope, slope);
            }
        }
    }
}

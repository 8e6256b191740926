//! The smoothest law that gives an asset's quotes.
//!
//! The logarithms of the law's slopes are a Gaussian process about the flat volatility, and the quotes are
//! noisy readings of it. Gauss-Newton steps find its most likely value, for a noise that is lowered until
//! the quotes are met, or, if they hold an arbitrage, until that no longer helps.

use super::law::{Law, REACH};
use crate::formula::{Black, implied_deviation_from};
use crate::number::{Float, add_scaled, dot, long_dot, solve_symmetric};

/// The law's cells; and more, for quotes with no arbitrage that are too close together for those.
const CELLS: [usize; 2] = [120, 480];

/// The correlation length of the Gaussian process, in `z`. Beyond the last quote, the slope returns to the flat one
/// over about twice this.
const CORRELATION_LENGTH: f64 = 2.0;

/// No slope is above this many times the flat one, nor above this itself. Quotes that are close to an
/// arbitrage would otherwise drive the wings until they overflow.
const STEEPEST: [f64; 2] = [20.0, 10.0];

/// The noises that are tried, in volatility.
const NOISES: [f64; 6] = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7];

/// A quote is met if its volatility is within this.
const MET: f64 = 3e-5;

/// What is fitted.
#[derive(Clone, Debug)]
pub struct Quotes {
    /// `ln(strike / forward)`, rising.
    pub log_moneyness: Vec<f64>,
    /// Volatility × `root_years`.
    pub deviations: Vec<f64>,
    /// The volatility at the forward × `root_years`.
    pub flat: f64,
    pub root_years: f64,
}

/// A law, and how it was reached.
#[derive(Clone, Debug)]
pub struct Fit {
    pub law: Law,
    /// Each quote's deviation less the law's.
    pub misses: Vec<f64>,
    /// Each log slope, less the flat one's.
    bends: Vec<f64>,
    /// The `bends` are the process's covariance times these weights.
    weights: Vec<f64>,
    /// For each quote, the derivative of the law's deviation in each log slope.
    slopes: Vec<Vec<f64>>,
    /// The standard deviation of a quote's noise, in volatility × √years.
    noise: f64,
}

impl Quotes {
    /// The smoothest law that gives the quotes. `None` if no law comes near the quotes.
    pub fn fit(&self) -> Option<Fit> {
        let (has_arbitrage, met) = (self.have_arbitrage(), MET * self.root_years);
        let mut found = None;
        for cells in CELLS {
            let mut fit = self.trial(vec![0.0; cells], 1.0)?;
            for (stage, noise) in NOISES.into_iter().enumerate() {
                let closer = self.refined(Fit { noise: noise * self.root_years, ..fit.clone() });
                if has_arbitrage && stage > 1 && closer.worst().1 > 0.7 * fit.worst().1 {
                    break;
                }
                fit = closer;
                if fit.worst().1 <= met {
                    break;
                }
            }
            let is_done = has_arbitrage || fit.worst().1 <= 3.0 * met;
            found = Some(fit);
            if is_done {
                break;
            }
        }
        found
    }

    /// The law after a small `step` of the flat deviation, in which each quote's moves by its `speed` times that.
    pub fn moved(&self, fit: &Fit, step: f64, speed: &dyn Fn(f64) -> f64) -> Law {
        let lift = step / self.flat;
        let left = |(&deviation, slopes): (&f64, &Vec<f64>)| {
            step * speed(deviation) - lift * slopes.iter().sum::<f64>()
        };
        let mut bends =
            covariance_times(&fit.weights_for(self.deviations.iter().zip(&fit.slopes).map(left).collect()));
        add_scaled(&mut bends, 1.0, &fit.bends);
        self.law(&bends, lift)
    }

    /// Whether calls at these quotes, and at a strike of zero, fail to fall ever more slowly.
    fn have_arbitrage(&self) -> bool {
        let (mut before, mut least) = ([0.0, 1.0], -1.0);
        for (&log_moneyness, &deviation) in self.log_moneyness.iter().zip(&self.deviations) {
            let strike = log_moneyness.exp();
            let price = Black::new(1.0, 1.0, strike, log_moneyness, deviation).price;
            let slope = (price - before[1]) / (strike - before[0]);
            if !(least - 1e-12..=0.0).contains(&slope) {
                return true;
            }
            (before, least) = ([strike, price], slope);
        }
        false
    }

    fn law(&self, bends: &[f64], lift: f64) -> Law {
        let (flat, most) = (self.flat.ln() + lift, (STEEPEST[1] / self.flat).clamp(2.0, STEEPEST[0]).ln());
        Law::new(&Vec::from_iter(bends.iter().map(|bend| flat + Float::min(*bend, most))))
    }

    /// `None` if the law with these `weights` has no volatility at some quote.
    fn trial(&self, weights: Vec<f64>, noise: f64) -> Option<Fit> {
        let bends = covariance_times(&weights);
        let (law, mut misses, mut slopes) = (self.law(&bends, 0.0), Vec::new(), Vec::new());
        for (&log_moneyness, quoted) in self.log_moneyness.iter().zip(&self.deviations) {
            let (sign, strike, chances) =
                (log_moneyness.signum(), log_moneyness.exp(), law.chances(log_moneyness));
            // A quote that the law does not reach yet has no pull on it.
            let price = chances.price(sign, strike);
            let (deviation, pull) = match price < 1e-100 {
                true => (log_moneyness.abs() / 21.0, 0.0),
                false => (implied_deviation_from(Some(*quoted), sign, 1.0, strike, price)?, 1.0),
            };
            let vega =
                2.0 * deviation * Black::new(sign, 1.0, strike, log_moneyness, deviation).by_variance();
            slopes.push(law.price_slopes(&chances, pull / vega));
            misses.push(quoted - deviation);
        }
        Some(Fit { law, misses, bends, weights, slopes, noise })
    }

    /// A few Gauss-Newton steps, each shortened until it helps.
    fn refined(&self, mut fit: Fit) -> Fit {
        for round in 0..8 {
            let aims =
                fit.misses.iter().zip(&fit.slopes).map(|(miss, slopes)| miss + long_dot(slopes, &fit.bends));
            let mut step = fit.weights_for(aims.collect());
            add_scaled(&mut step, -1.0, &fit.weights);
            let longest = covariance_times(&step).iter().fold(1.0, |most, bend| Float::max(bend.abs(), most));
            let attempt = |share: f64| {
                let mut weights = fit.weights.clone();
                add_scaled(&mut weights, share / longest, &step);
                Some((
                    self.trial(weights, fit.noise).filter(|next| next.cost() < fit.cost())?,
                    share / longest,
                ))
            };
            let Some((next, share)) = [1.0, 0.3, 0.1, 0.01].into_iter().find_map(attempt) else { break };
            let is_settled = share == 1.0 && (round > 0 || next.worst().1 < 10.0 * next.noise);
            fit = next;
            if is_settled {
                break;
            }
        }
        fit
    }
}

impl Fit {
    /// The quote that is missed by most, and by how much.
    pub fn worst(&self) -> (usize, f64) {
        let larger = |worst: (usize, f64), (at, miss): (usize, &f64)| {
            if miss.abs() > worst.1 { (at, miss.abs()) } else { worst }
        };
        self.misses.iter().enumerate().fold((0, 0.0), larger)
    }

    /// Twice the negative logarithm of the fit's likelihood.
    fn cost(&self) -> f64 {
        dot(&self.misses, &self.misses) / self.noise.powi(2) + dot(&self.weights, &self.bends)
    }

    /// The most likely weights, if the slopes times the bends were read as `aims`.
    fn weights_for(&self, aims: Vec<f64>) -> Vec<f64> {
        let count = aims.len();
        let mut system = [vec![0.0; count * count], aims].concat();
        for (row, slopes) in self.slopes.iter().enumerate() {
            let spread = covariance_times(slopes);
            for (column, other) in self.slopes[..=row].iter().enumerate() {
                system[row * count + column] = long_dot(&spread, other);
            }
            system[row * (count + 1)] += self.noise.powi(2);
        }
        let mut weights = vec![0.0; self.weights.len()];
        for (slopes, factor) in self.slopes.iter().zip(solve_symmetric(system, 1e-15)) {
            add_scaled(&mut weights, factor, slopes);
        }
        weights
    }
}

/// The process's covariance times a list with one number per cell. It is Matérn's, `(1 + d + d²/3) exp(-d)`
/// at `d` correlation lengths, which a recursion each way applies.
fn covariance_times(list: &[f64]) -> Vec<f64> {
    let (cells, step) = (list.len(), 2.0 * REACH / list.len() as f64 / CORRELATION_LENGTH);
    let (mut product, decay) = (list.to_vec(), (-step).exp());
    // Each way, the sums over the earlier cells of the entry times `exp(-d)` and a power of their distance.
    let [mut zeroth, mut first, mut second] = [[0.0; 2]; 3];
    for next in 1..cells {
        let entries = [list[next - 1], list[cells - next]];
        let mut added = [0.0; 2];
        for way in 0..2 {
            let own = decay * (zeroth[way] + entries[way]);
            let once = decay * first[way];
            (zeroth[way], first[way], second[way]) =
                (own, once + own, decay * second[way] + (2.0 * once + own));
            added[way] = own + step * (first[way] + step * (1.0 / 3.0) * second[way]);
        }
        product[next] += added[0];
        product[cells - next - 1] += added[1];
    }
    product
}

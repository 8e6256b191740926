//! Options on assets with smiles: the value at flat volatilities, and what the smiles add to it.

use super::request::not_by_network;
use super::valuation::Finding;
use super::{Allowance, Detail, Method, Pricer, Request, Source, Valuation, methods};
use crate::depth::Depth;
use crate::error::Result;
use crate::formula::Sensitivities;
use crate::number::{add_scaled, dot};
use crate::problem::{Copula, MovedLaws, Problem};
use crate::reference::{self, Correction, ERRORS_IN_BAR, Estimated, Simulated};
use crate::route::{Reduced, Trade};

/// The share of the tolerance that the flat price may take. Its error and the correction's are independent.
const FLAT_SHARE: f64 = 0.4;

/// The step of a difference in a smile's volatility × √years, as a share of the least of them.
const STEP: f64 = 1e-5;

impl Pricer {
    /// The option must not have expired.
    pub(super) fn value_with_smiles(
        &self,
        depth: &Depth,
        trade: &Trade,
        request: Request,
        detail: Detail,
    ) -> Result<Valuation> {
        if request.method == Method::Network {
            return Err(not_by_network("a smile"));
        }
        let (fitted, reduced) = (trade.market.laws(trade.contract.maturity)?, trade.reduce(0.0));
        let problem = reduced.problem();
        super::valuation::check_finite(&[problem.sides().long, problem.sides().short])?;
        let wanted = trade.size() * self.allowance(request, trade.contract.product.is_digital()).wanted;
        let option = reduced.copula(fitted.iter().map(|own| Some(own.as_ref()?.law())).collect());
        let with_smiles = option.deviations.iter().zip(&fitted).filter(|own| own.1.is_some());
        let step = STEP * with_smiles.fold(1.0, |least, own| own.0.min(least));
        let laws: Option<Vec<_>> = (detail != Detail::Price)
            .then(|| fitted.iter().map(|own| Some(own.as_ref()?.moved(step))).collect());
        let moved = laws.as_deref().map(|laws| MovedLaws { step, laws });

        let (found, by_quotes) = match request.method == Method::MonteCarlo && !problem.is_certain() {
            true => self.simulated(&reduced, &option, moved),
            false => self.corrected(&reduced, &option, (request, wanted, depth), moved)?,
        };
        let with_quotes_moved =
            |by_covariance| reduced.greeks(Sensitivities { by_covariance, ..found.value.clone() }, false).1;
        let by_quotes = by_quotes.map(|matrices| matrices.map(with_quotes_moved));
        let mut valuation = found.report(&reduced, &problem, detail, wanted)?;
        // With a smile the PDE no longer ties the vegas, cega and theta to the gammas.
        if let (Some(greeks), Some([Some(parallel), Some(proportional)])) = (&mut valuation.greeks, by_quotes)
        {
            (greeks.vegas, greeks.cega, greeks.theta) = (parallel.vegas, parallel.cega, proportional.theta);
        }
        valuation
            .notes
            .extend(fitted.iter().enumerate().filter_map(|(asset, own)| own.as_ref()?.note(asset)));
        valuation.checked()
    }

    /// The value by plain Monte Carlo.
    fn simulated(&self, reduced: &Reduced, option: &Copula, moved: Option<MovedLaws>) -> WithSmiles {
        let (slack, paths) = (reduced.trade.market.correlation.slack(), self.effort.paths(option.terms));
        let Simulated { estimated, by_pair, by_deviation } =
            reference::monte_carlo(option, slack, paths, moved);
        let by_quotes = moved.map(|_| by_deviation.map(|own| by_covariance(option, &by_pair, &own)));
        (methods::by_reference(estimated), by_quotes)
    }

    /// The value at flat volatilities plus what the smiles add, with a bar of `wanted`.
    fn corrected(
        &self,
        reduced: &Reduced,
        option: &Copula,
        (request, wanted, depth): (Request, f64, &Depth),
        moved: Option<MovedLaws>,
    ) -> Result<WithSmiles> {
        let (problem, slack) = (reduced.problem(), reduced.trade.market.correlation.slack());
        let allowance = Allowance { wanted: FLAT_SHARE * wanted, accepted: FLAT_SHARE * wanted };
        let flat = self.solve(reduced, (request, allowance, depth), None, true)?;
        let exact = on_one_term(option, &problem);
        let left = (wanted.powi(2) - flat.error_bar.powi(2)).max(0.25 * wanted.powi(2)).sqrt();
        let Correction { price, std_error, derivatives } = match (exact, moved) {
            (Some(_), None) => Correction { price: 0.0, std_error: 0.0, derivatives: None },
            _ => {
                let aim = self.aim(request, left, self.effort.with_fewest_points(), depth);
                reference::correction(option, &flat.value.cash_deltas, slack, aim, moved)
            }
        };
        // A product's mean depends on its factors' laws, so only a sum keeps its bounds.
        let (low, high) = match problem {
            Problem::Sum(sum) => sum.price_range(),
            _ => (0.0, option.terms.payment.unwrap_or(f64::INFINITY)),
        };
        let price = exact.unwrap_or((flat.value.price + price).max(low).min(high));
        let std_error = std_error.hypot(flat.error_bar / ERRORS_IN_BAR);

        let (mut value, mut by_quotes) = (Sensitivities::new(price, 0, false), None);
        if let Some(added) = derivatives {
            value = Sensitivities { price, ..flat.value };
            by_quotes = Some(added.by_deviation.map(|by_deviation| {
                let mut matrix = by_covariance(option, &added.by_pair, &by_deviation);
                add_scaled(&mut matrix, 1.0, &value.by_covariance);
                matrix
            }));
            add_scaled(&mut value.cash_deltas, 1.0, &added.cash_deltas);
            add_scaled(&mut value.by_covariance, 0.5, &added.cash_gammas);
        }
        let found = match exact {
            Some(_) => Finding::new(Source::Formula, value, 0.0),
            None => methods::by_reference(Estimated { value, std_error }),
        };
        Ok((found, by_quotes))
    }
}

/// A value and, if it has Greeks, its derivatives in the covariance as the smiles' quotes move in parallel and
/// as they move in proportion.
type WithSmiles = (Finding, Option<[Vec<f64>; 2]>);

/// The price, if the option is on one term with a law.
fn on_one_term(option: &Copula, problem: &Problem) -> Option<f64> {
    let (Problem::Sum(sum), [Some(law)]) = (problem, &option.laws[..]) else { return None };
    let strike = Some(sum.strike / sum.amounts[0]).filter(|strike| strike.is_normal() && *strike > 0.0)?;
    let chances = law.chances(strike.ln());
    Some(sum.payment.map_or(sum.amounts[0] * chances.price(sum.sign, strike), |payment| {
        payment * chances.plain[usize::from(sum.sign > 0.0)]
    }))
}

/// Half of `by_pair`, with the diagonal that gives each smile its derivative `by_deviation`.
fn by_covariance(option: &Copula, by_pair: &[f64], by_deviation: &[f64]) -> Vec<f64> {
    let (n, mut matrix) = (by_deviation.len(), by_pair.to_vec());
    for term in (0..n).filter(|&term| option.laws[term].is_some()) {
        let (row, covariances, deviation) =
            (&mut matrix[term * n..][..n], &option.terms.covariance[term * n..], option.deviations[term]);
        row[term] = 0.0;
        row[term] = (by_deviation[term] - dot(row, covariances) / deviation) / deviation;
    }
    matrix.iter().map(|entry| 0.5 * entry).collect()
}

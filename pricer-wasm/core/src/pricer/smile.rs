//! Chooses the method for an option on assets with smiles: a closed form, the flat value with a sampled correction,
//! or plain Monte Carlo.

use super::european::Allowance;
use super::request::not_by_network;
use super::valuation::{Finding, check_finite};
use super::{Detail, Method, Pricer, Request, Source, Tolerance, Valuation};
use crate::depth::Depth;
use crate::error::Result;
use crate::exact;
use crate::formula::Sensitivities;
use crate::paths::ERRORS_IN_BAR;
use crate::problem::{MovedLaws, Problem};
use crate::reference::{self, Estimated};
use crate::route::Trade;

/// The share of the tolerance that the flat price may take. Its error and the correction's are independent.
const FLAT_SHARE: f64 = 0.4;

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
        let (problem, slack) = (reduced.problem(), trade.market.correlation.slack());
        check_finite(&[problem.sides().long, problem.sides().short])?;
        let wanted = trade.size() * self.allowance(request, Tolerance::usual(&trade.contract.product)).wanted;
        let option = reduced.copula(fitted.iter().map(|own| Some(own.as_ref()?.law())).collect());
        let step = option.step_of_quotes();
        let laws: Option<Vec<_>> = (detail != Detail::Price)
            .then(|| fitted.iter().map(|own| Some(own.as_ref()?.moved(step))).collect());
        let moved = laws.as_deref().map(|laws| MovedLaws { step, laws });

        let (found, by_quotes): (Finding, _) =
            if request.method == Method::MonteCarlo && !problem.is_certain() {
                let (estimated, by_quotes) =
                    reference::monte_carlo(&option, slack, self.effort.paths(option.terms), moved);
                (estimated.into(), by_quotes)
            } else {
                let allowance = Allowance { wanted: FLAT_SHARE * wanted, accepted: FLAT_SHARE * wanted };
                let Finding { value, error_bar, .. } =
                    self.solve(&reduced, (request, allowance, depth), None, true)?;
                let left = (wanted.powi(2) - error_bar.powi(2)).max(0.25 * wanted.powi(2)).sqrt();
                let aim = self.aim(request, left, self.effort.with_fewest_points(), depth);
                let flat = Estimated { value, std_error: error_bar / ERRORS_IN_BAR };
                let exact = exact::on_one_law(&option).filter(|_| matches!(problem, Problem::Sum(_)));
                // A closed form gives the price, and the sampled correction is then needed for the Greeks alone.
                let (estimated, by_quotes) = match exact.is_some() && moved.is_none() {
                    true => (Estimated { value: Sensitivities::new(0.0, 0, false), ..flat }, None),
                    false => reference::with_smiles(&option, flat, slack, aim, moved),
                };
                match exact {
                    Some(price) => (
                        Finding::new(Source::Formula, Sensitivities { price, ..estimated.value }, 0.0),
                        by_quotes,
                    ),
                    None => (estimated.into(), by_quotes),
                }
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
}

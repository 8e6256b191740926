//! Chooses the method for an option on assets with smiles: a closed form, the flat value with a sampled correction,
//! or plain Monte Carlo.

use super::european::Allowance;
use super::request::not_by_network;
use super::valuation::{Finding, check_finite};
use super::{Detail, Method, Pricer, Request, Source, Tolerance, Valuation};
use crate::contract::Product;
use crate::depth::Depth;
use crate::error::Result;
use crate::exact::{self, OnSmile};
use crate::formula::Sensitivities;
use crate::paths::ERRORS_IN_BAR;
use crate::problem::MovedLaws;
use crate::reference::{self, Estimated};
use crate::route::Trade;

/// The share of the tolerance that the flat price may take. Its error and the correction's are independent.
const FLAT_SHARE: f64 = 0.4;

/// The value of a European option on one asset with a smile or a surface, if the request lets a closed form give it.
pub(super) fn on_one_surface(trade: &Trade, request: Request, detail: Detail) -> Option<Result<Valuation>> {
    let is_allowed = matches!(request.method, Method::Auto | Method::Reference);
    let surface = trade
        .only_surface()
        .filter(|_| is_allowed && matches!(trade.contract.product, Product::European(_)))?;
    let (reduced, greeks) = (trade.reduce(0.0), detail != Detail::Price);
    let (problem, option) = (reduced.problem(), reduced.terms());
    let OnSmile { value, by_surface: [vega, decay] } =
        match (option.strike / option.amounts[0]).is_normal() && !problem.is_certain() {
            true => exact::on_smile(option, &surface.fitted(), trade.contract.maturity, greeks),
            false => OnSmile { value: exact::value(&problem, greeks)?.0, by_surface: [0.0; 2] },
        };
    // With no gamma, theta is what the carry and the discount alone give.
    let carried =
        greeks.then(|| reduced.greeks(Sensitivities { by_covariance: vec![0.0], ..value.clone() }, false).1);
    Some(Finding::new(Source::Formula, value, 0.0).report(&reduced, &problem, detail, 0.0).map(
        |mut valuation| {
            if let (Some(greeks), Some(Some(carried))) = (&mut valuation.greeks, carried) {
                (greeks.vegas[0], greeks.theta) = (vega, carried.theta + decay);
            }
            valuation
        },
    ))
}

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
        let (mut fitted, reduced) = (vec![None; trade.assets()], trade.reduce(0.0));
        trade.market.surfaces().for_each(|(asset, surface)| fitted[asset] = Some(surface.fitted()));
        let (problem, slack) = (reduced.problem(), trade.market.correlation.slack());
        check_finite(&[problem.sides().long, problem.sides().short])?;
        let wanted = trade.size() * self.allowance(request, Tolerance::usual(&trade.contract.product)).wanted;
        let option = reduced.copula(fitted.iter().map(|own| Some(own.as_ref()?.law())).collect());
        let step = option.step_of_quotes();
        let both = fitted.iter().zip(&option.deviations);
        let laws: Option<Vec<_>> = (detail != Detail::Price)
            .then(|| both.map(|(own, &flat)| Some(own.as_ref()?.moved_laws(step, flat))).collect());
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
                let (estimated, by_quotes) = reference::with_smiles(&option, flat, slack, aim, moved);
                (estimated.into(), by_quotes)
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
        valuation.checked()
    }
}

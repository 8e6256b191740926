//! Options on assets with smiles: the value at flat volatilities, and what the smiles add to it.

use super::request::not_by_network;
use super::valuation::Finding;
use super::{Allowance, Detail, Method, Pricer, Request, Source, Valuation};
use crate::error::Result;
use crate::formula::Sensitivities;
use crate::number::{add_scaled, dot};
use crate::problem::{Copula, Problem};
use crate::reference::{self, Correction, ERRORS_IN_BAR};
use crate::route::Trade;

/// The share of the tolerance that the flat price may take. Its error and the correction's are independent.
const FLAT_SHARE: f64 = 0.4;

/// The step of a difference in a smile's volatility × √years, as a share of the least of them.
const STEP: f64 = 1e-5;

impl Pricer {
    /// The option must not have expired.
    pub(super) fn value_with_smiles(
        &self,
        trade: &Trade,
        request: Request,
        detail: Detail,
    ) -> Result<Valuation> {
        if request.method == Method::Network {
            return Err(not_by_network("a smile"));
        }
        let (fitted, reduced) = (trade.market.laws(trade.contract.maturity)?, trade.reduce(0.0));
        let (problem, slack) = (reduced.problem(), trade.market.correlation.slack());
        super::valuation::check_finite(&[problem.sides().long, problem.sides().short])?;
        let wanted = trade.size() * self.allowance(request, trade.contract.digital).wanted;
        let flat_request = if request.method == Method::MonteCarlo { Method::Auto.into() } else { request };
        let allowance = Allowance { wanted: FLAT_SHARE * wanted, accepted: FLAT_SHARE * wanted };
        let flat = self.solve(&problem, slack, (flat_request, allowance), None, true)?;

        let option = reduced.copula(fitted.iter().map(|own| Some(own.as_ref()?.law())).collect());
        let exact = on_one_term(&option, &problem).filter(|_| request.method != Method::MonteCarlo);
        let step = STEP
            * option
                .deviations
                .iter()
                .zip(&fitted)
                .filter(|own| own.1.is_some())
                .fold(1.0, |least, own| own.0.min(least));
        let moved: Vec<_> = fitted
            .iter()
            .filter(|_| detail != Detail::Price)
            .map(|own| Some(own.as_ref()?.moved(step)))
            .collect();
        let left = (wanted.powi(2) - flat.error_bar.powi(2)).max(0.25 * wanted.powi(2)).sqrt();
        let Correction { price, std_error, derivatives } = match (exact, detail) {
            (Some(_), Detail::Price) => Correction { price: 0.0, std_error: 0.0, derivatives: None },
            _ => {
                let moved = (detail != Detail::Price).then_some((step, &moved[..]));
                reference::correction(&option, &flat.value.cash_deltas, slack, self.aim(request, left), moved)
            }
        };
        let (price, std_error) = match request.method {
            Method::MonteCarlo => self.by_monte_carlo(&option, slack),
            _ => (flat.value.price + price, std_error.hypot(flat.error_bar / ERRORS_IN_BAR)),
        };
        let (low, high) = match problem {
            Problem::Sum(sum) => sum.price_range(),
            _ => (0.0, option.terms.payment.unwrap_or(f64::INFINITY)),
        };

        let mut value = Sensitivities::new(exact.unwrap_or(price.max(low).min(high)), 0, false);
        let mut by_quotes = Vec::new();
        if let Some(added) = derivatives {
            value = Sensitivities { price: value.price, ..flat.value.clone() };
            add_scaled(&mut value.cash_deltas, 1.0, &added.cash_deltas);
            by_quotes.extend(added.by_deviation.iter().map(|by_deviation| {
                let mut value = value.clone();
                add_scaled(
                    &mut value.by_covariance,
                    0.5,
                    &by_covariance(&option, &added.by_pair, by_deviation),
                );
                reduced.greeks(value, false).1
            }));
            add_scaled(&mut value.by_covariance, 0.5, &added.cash_gammas);
        }
        let found = match exact {
            Some(_) => Finding::new(Source::Formula, value, 0.0),
            None => {
                Finding { std_error, ..Finding::new(Source::Reference, value, ERRORS_IN_BAR * std_error) }
            }
        };
        let mut valuation = found.report(&reduced, &problem, detail, wanted)?;
        // With a smile the PDE no longer ties these to the gammas.
        if let (Some(greeks), [Some(parallel), Some(proportional)]) = (&mut valuation.greeks, &by_quotes[..])
        {
            (greeks.vegas, greeks.cega, greeks.theta) =
                (parallel.vegas.clone(), parallel.cega, proportional.theta);
        }
        valuation
            .notes
            .extend(fitted.iter().enumerate().filter_map(|(asset, own)| own.as_ref()?.note(asset)));
        valuation.checked()
    }
}

/// The price, if the option is on one term with a law.
fn on_one_term(option: &Copula, problem: &Problem) -> Option<f64> {
    let (Problem::Sum(sum), [Some(law)]) = (problem, &option.laws[..]) else { return None };
    let strike = Some(sum.strike / sum.amounts[0]).filter(|strike| strike.is_normal() && *strike > 0.0)?;
    let chances = law.chances(strike.ln());
    Some(sum.payment.map_or(sum.amounts[0] * chances.price(sum.sign, strike), |payment| {
        payment * chances.plain[usize::from(sum.sign > 0.0)]
    }))
}

/// `by_pair`, with the diagonal that gives each smile its derivative `by_deviation`.
fn by_covariance(option: &Copula, by_pair: &[f64], by_deviation: &[f64]) -> Vec<f64> {
    let (n, mut matrix) = (by_deviation.len(), by_pair.to_vec());
    for term in (0..n).filter(|&term| option.laws[term].is_some()) {
        let (row, covariances, deviation) =
            (&mut matrix[term * n..][..n], &option.terms.covariance[term * n..], option.deviations[term]);
        row[term] = 0.0;
        row[term] = (by_deviation[term] - dot(row, covariances) / deviation) / deviation;
    }
    matrix
}

//! Chooses between formula, network and reference, and reports what they find.

mod batch;
mod block;
mod blocks;
mod greeks;
mod methods;
mod quotes;
mod request;
mod results;
mod rows;
mod valuation;

pub use batch::{Batch, Column, Correlations};
pub use greeks::Greeks;
pub use quotes::implied_vol;
pub use request::{Detail, Method, Request, Tolerance};
pub use results::BatchResult;
pub use rows::Rungs;
pub use valuation::{Source, Valuation};

use crate::error::{Error, ErrorKind::OutOfDomain, Figure, Result};
use crate::formula::{Sensitivities, closed_form};
use crate::model::market::MarketNetwork;
use crate::model::paper::{PaperModel, STRIKE};
use crate::model::{Family, Model};
use crate::network::Network;
use crate::option::{BasketOption, Reduced};
use crate::reference::{self, ERRORS_IN_BAR, Effort};
use valuation::Finding;

/// A model's weights, laid out for its family.
#[derive(Clone, Debug)]
enum Solver {
    Market(MarketNetwork),
    Paper(PaperModel, Network),
}

/// The error bars that a request allows, as shares of an option's size or as amounts.
#[derive(Clone, Copy)]
struct Allowance {
    /// A result with a wider bar has a note.
    wanted: f64,
    /// The network's answer is taken up to this bar, which is at least `wanted`.
    accepted: f64,
}

/// A model, ready to price.
#[derive(Clone, Debug)]
pub struct Pricer {
    model: Model,
    solver: Solver,
    effort: Effort,
}

impl Pricer {
    /// A pricer for `model`.
    pub fn new(model: Model) -> Result<Self> {
        model.check()?;
        let solver = match &model.family {
            Family::Market(errors) => Solver::Market(MarketNetwork::new(model.shape, &model.weights, errors)),
            Family::Paper(paper) => Solver::Paper(paper.clone(), Network::new(model.shape, &model.weights)),
        };
        Ok(Self { model, solver, effort: Effort::default() })
    }

    /// A pricer for the model in a file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::new(Model::from_bytes(bytes)?)
    }

    /// The same pricer, with another effort for its reference methods.
    pub fn with_effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// Its model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Prices one option.
    pub fn value(
        &self,
        option: &BasketOption,
        request: impl Into<Request>,
        detail: Detail,
    ) -> Result<Valuation> {
        let (request, size) = (request.into(), option.size());
        let Allowance { wanted, accepted } = self.allowance(request);
        let allowance = Allowance { wanted: wanted * size, accepted: accepted * size };
        self.find(option, request, allowance, detail != Detail::Price)?.report(
            option,
            detail,
            allowance.wanted,
        )
    }

    /// As shares of an option's size.
    fn allowance(&self, request: Request) -> Allowance {
        let wanted = request.tolerance.unwrap_or(Tolerance::DEFAULT).share();
        let accepted = match &self.model.family {
            _ if request.tolerance.is_some() => wanted,
            Family::Market(errors) => wanted.max(errors.accepted_bar.into()),
            Family::Paper(_) => f64::INFINITY,
        };
        Allowance { wanted, accepted }
    }

    /// The quickest answer that is allowed, or else the best that can be had.
    fn find(
        &self,
        option: &BasketOption,
        request: Request,
        allowance: Allowance,
        greeks: bool,
    ) -> Result<Finding> {
        let solver = matches!(request.method, Method::Auto | Method::Network).then_some(&self.solver);
        let mut by_network = None;
        if let Some(Solver::Paper(paper, network)) = solver {
            let (price, cash_deltas) = paper.domain.value(network, option, greeks)?;
            let value = Sensitivities { price, cash_deltas, by_covariance: Vec::new() };
            let found =
                Finding::new(Source::Network, value, f64::from(paper.error_bar) * option.strike / STRIKE);
            if found.error_bar <= allowance.accepted {
                return Ok(found);
            }
            by_network = Some(found);
        }
        if let Some((value, total_variance)) = closed_form(option, greeks) {
            let source = if solver.is_some() { Source::Formula } else { Source::Reference };
            return Ok(Finding {
                deviation: Some(total_variance.sqrt()),
                ..Finding::new(source, value, 0.0)
            });
        }
        let reduced = option.terms().reduce();
        if let Some(Solver::Market(network)) = solver {
            by_network = methods::by_network(network, &reduced, allowance.accepted, greeks);
        }
        match by_network {
            Some(found) if found.error_bar <= allowance.accepted => Ok(found),
            found if request.method == Method::Network => Err(declined(found, allowance.wanted)),
            found => {
                let exact = self.by_reference(
                    &reduced,
                    option.correlation.slack(),
                    request,
                    allowance.wanted,
                    greeks,
                );
                Ok(match found {
                    Some(found) => methods::better(found, exact, allowance.wanted),
                    None => exact,
                })
            }
        }
    }

    fn by_reference(
        &self,
        option: &Reduced,
        slack: f64,
        request: Request,
        wanted: f64,
        greeks: bool,
    ) -> Finding {
        methods::by_reference(match (request.method, request.tolerance) {
            (Method::MonteCarlo, _) => {
                let assets = option.amounts.len() as f64;
                let paths = self.effort.operations / (assets * (2.0 * assets + 100.0));
                reference::monte_carlo(option, slack, paths as u64, greeks)
            }
            (Method::Reference, None) => reference::smoothed(option, slack, self.effort, greeks),
            // The estimate's own floor is added to its error after it stops, so leave room for that.
            _ => reference::smoothed(
                option,
                slack,
                self.effort.down_to(0.95 * wanted / ERRORS_IN_BAR, option),
                greeks,
            ),
        })
    }
}

/// The error for a basket on which the network does not meet the tolerance.
fn declined(best: Option<Finding>, wanted: f64) -> Error {
    let cause = match best {
        Some(Finding { error_bar, .. }) => {
            format!(
                "its error bar here is {}, and the tolerance allows {}",
                Figure(error_bar),
                Figure(wanted)
            )
        }
        None => "this basket's variance or strike is beyond its range".into(),
    };
    let remedy = "use \"auto\", which answers by the reference pricer";
    OutOfDomain.at("method", format!("method is \"network\", but {cause}; {remedy}"))
}

//! Chooses between formula, network and reference, and reports what they find.

mod batch;
mod early;
mod methods;
mod networks;
mod quotes;
mod request;
mod smile;
mod valuation;

pub use batch::{Batch, BatchResult, Column, Correlations, Layout, Rungs};
pub use quotes::implied_vol;
pub use request::{Detail, Method, Request, Tolerance};
pub use valuation::{Early, Source, Valuation};

use crate::contract::Payoff;
use crate::error::{Error, ErrorKind::OutOfDomain, Figure, Result};
use crate::formula::{Sensitivities, exact};
use crate::model::market::{MarketNetwork, Scope};
use crate::model::paper::{PaperModel, STRIKE};
use crate::model::{Family, Model};
use crate::network::Network;
use crate::problem::{Copula, LognormalSum, Problem};
use crate::reference::{self, Aim, ERRORS_IN_BAR, Effort};
use crate::route::Trade;
use networks::Networks;
use std::sync::{Arc, atomic::AtomicBool};
use valuation::Finding;

/// A model's weights, laid out for its family.
#[derive(Clone, Debug)]
enum Solver {
    Market(Networks),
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

/// The share of the tolerance that the pooling of an average's fixings may take.
const POOLING: f64 = 0.03;

/// Likewise when the reference pricer takes its full effort.
const FINE_POOLING: f64 = 0.003;

/// A model, ready to price.
#[derive(Clone, Debug)]
pub struct Pricer {
    model: Model,
    solver: Solver,
    effort: Effort,
    stop: Option<Arc<AtomicBool>>,
}

impl Pricer {
    /// A pricer for `model`.
    pub fn new(model: Model) -> Result<Self> {
        model.check()?;
        let market = |scope, errors| {
            Solver::Market(Networks(MarketNetwork::new(scope, model.shape, &model.weights, errors)))
        };
        let solver = match &model.family {
            Family::Market(errors) => market(Scope::Baskets, errors),
            Family::Spread(errors) => market(Scope::Spreads, errors),
            Family::Paper(paper) => Solver::Paper(paper.clone(), Network::new(model.shape, &model.weights)),
        };
        Ok(Self { model, solver, effort: Effort::default(), stop: None })
    }

    /// A pricer for the model in a file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::new(Model::from_bytes(bytes)?)
    }

    /// The same pricer, with another effort for its reference methods.
    pub fn with_effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// The same pricer, whose batches and ladders leave their slow rows unpriced once `stop` is set.
    pub fn stopped_by(self, stop: Arc<AtomicBool>) -> Self {
        Self { stop: Some(stop), ..self }
    }

    /// Its model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Prices one option.
    pub fn value(&self, trade: &Trade, request: impl Into<Request>, detail: Detail) -> Result<Valuation> {
        match request.into() {
            request if trade.contract.exercise.is_early() => self.value_early(trade, request, detail),
            request if trade.market.has_smile() && trade.contract.maturity > 0.0 => {
                self.value_with_smiles(trade, request, detail)
            }
            request => self.value_european(trade, request, detail),
        }
    }

    /// The quickest method that prices every option. A `paper` model refuses those outside its domain.
    fn quickest_method(&self) -> Method {
        if self.model.family.scope_and_errors().is_some() { Method::Auto } else { Method::Reference }
    }

    fn value_european(&self, trade: &Trade, request: Request, detail: Detail) -> Result<Valuation> {
        let (size, greeks) = (trade.size(), detail != Detail::Price);
        let Allowance { wanted, accepted } = self.allowance(request, trade.contract.digital);
        let is_full_effort = request.tolerance.is_none() && !request.method.takes_network();
        let reduced = trade.reduce(wanted * size * if is_full_effort { FINE_POOLING } else { POOLING });
        let left = |share: f64| (share * size - reduced.error_bar).max(0.5 * share * size);
        let allowance = Allowance { wanted: left(wanted), accepted: left(accepted) };
        // A `paper` model takes the market's own parameters, so it has no reduced problem.
        let by_paper = match &self.solver {
            Solver::Paper(paper, network) if request.method.takes_network() => {
                let (price, cash_deltas) = paper.domain.value(network, trade, greeks)?;
                let error_bar = f64::from(paper.error_bar) * trade.contract.strike / STRIKE;
                let value = Sensitivities { price, cash_deltas, by_covariance: Vec::new() };
                Some(Finding::new(Source::Network, value, error_bar))
            }
            _ => None,
        };
        let (problem, slack) = (reduced.problem(), trade.market.correlation.slack());
        valuation::check_finite(&[problem.sides().long, problem.sides().short])?;
        let found = match by_paper {
            Some(found) if found.error_bar <= allowance.accepted => found,
            so_far => self.solve(&problem, slack, (request, allowance), so_far, greeks)?,
        };
        found.report(&reduced, &problem, detail, wanted * size)
    }

    /// As shares of an option's size.
    fn allowance(&self, request: Request, is_digital: bool) -> Allowance {
        let usual = if is_digital { Tolerance::LOOSE } else { Tolerance::DEFAULT };
        let wanted = request.tolerance.unwrap_or(usual).share();
        let accepted = match self.model.family.scope_and_errors() {
            _ if request.tolerance.is_some() => wanted,
            Some((_, errors)) => wanted.max(errors.accepted_bar.into()),
            None => f64::INFINITY,
        };
        Allowance { wanted, accepted }
    }

    /// The quickest answer that is allowed, or else the best that can be had. `slack` is that of the
    /// correlation matrix, and `by_network` an answer whose bar has proved too wide.
    fn solve(
        &self,
        problem: &Problem,
        slack: f64,
        (request, allowance): (Request, Allowance),
        mut by_network: Option<Finding>,
        greeks: bool,
    ) -> Result<Finding> {
        let is_quick = request.method.takes_network();
        let closed_form = |(value, total_variance): exact::Exact| {
            let source = if is_quick { Source::Formula } else { Source::Reference };
            Ok(Finding { deviation: Some(total_variance.sqrt()), ..Finding::new(source, value, 0.0) })
        };
        let sum = match problem {
            Problem::Product(product) => return closed_form(exact::product(product, greeks)),
            &Problem::Extreme(terms, payoff) => {
                let terms = &terms.with_certain_terms_apart();
                return match exact::simple_extreme(terms, payoff, greeks) {
                    Some(value) => closed_form((value, 0.0)),
                    None => self.by_extreme((terms, payoff), slack, request, allowance.wanted, greeks),
                };
            }
            Problem::Sum(sum) => match exact::simple_sum(sum, greeks) {
                Some(exact) => return closed_form(exact),
                None => sum,
            },
        };
        if let (Solver::Market(networks), true) = (&self.solver, is_quick)
            && let Some(network) = networks.for_sum(sum.is_spread())
        {
            by_network = methods::by_network(network, sum, allowance.accepted, greeks);
        }
        match by_network {
            Some(found) if found.error_bar <= allowance.accepted => Ok(found),
            found if request.method == Method::Network => Err(declined(found, allowance.wanted)),
            found => {
                let estimate = self.by_reference(sum, slack, request, allowance.wanted, greeks);
                Ok(match found {
                    Some(found) => methods::better(found, estimate, allowance.wanted),
                    None => estimate,
                })
            }
        }
    }

    /// Best-of and worst-of on three assets or more.
    fn by_extreme(
        &self,
        (terms, payoff): (&LognormalSum, Payoff),
        slack: f64,
        request: Request,
        wanted: f64,
        greeks: bool,
    ) -> Result<Finding> {
        if request.method == Method::Network {
            return Err(request::not_by_network("best-of or worst-of"));
        }
        let mut estimated = reference::extreme(terms, payoff, self.aim(request, wanted), greeks);
        if request.method == Method::MonteCarlo {
            let deviations = terms.variances().into_iter().map(f64::sqrt).collect();
            let option = Copula { terms, deviations, laws: Vec::new(), payoff, powers: &[], scale: 1.0 };
            (estimated.value.price, estimated.std_error) = self.by_monte_carlo(&option, slack);
        }
        Ok(methods::by_reference(estimated))
    }

    /// For a bar of `wanted`; or, where the reference takes its full effort, as much less as that asks for.
    fn aim(&self, request: Request, wanted: f64) -> Aim {
        match (request.method, request.tolerance) {
            (Method::Reference, None) => Aim {
                error: self.effort.tolerance * wanted / Tolerance::DEFAULT.share(),
                effort: self.effort,
            },
            _ => Aim {
                error: 0.98 * wanted / ERRORS_IN_BAR,
                effort: Effort { least_points: 64, ..self.effort },
            },
        }
    }

    /// The price and its standard error.
    fn by_monte_carlo(&self, option: &Copula, slack: f64) -> (f64, f64) {
        reference::monte_carlo_of(option.terms, slack, self.effort.paths(option.terms), &|returns| {
            option.level_at(returns)
        })
    }

    fn by_reference(
        &self,
        option: &LognormalSum,
        slack: f64,
        request: Request,
        wanted: f64,
        greeks: bool,
    ) -> Finding {
        methods::by_reference(match (request.method, request.tolerance) {
            (Method::MonteCarlo, _) => {
                reference::monte_carlo(option, slack, self.effort.paths(option), greeks)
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
        None => "this option's variance or strike is beyond its range".into(),
    };
    let remedy = "use \"auto\", which answers by the reference pricer";
    OutOfDomain.at("method", format!("method is \"network\", but {cause}"), remedy)
}

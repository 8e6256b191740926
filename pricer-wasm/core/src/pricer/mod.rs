//! Chooses between formula, network and reference, and reports what they find.

mod batch;
mod early;
mod methods;
mod networks;
mod quotes;
mod request;
mod smile;
mod valuation;

pub use batch::Likeness;
pub use batch::{Batch, BatchResult, Column, Correlations, Layout, Rungs, SharedRemarks};
pub use quotes::implied_vol;
pub use request::{Detail, Method, Request, Tolerance};
pub use valuation::{Early, Source, Valuation};

use crate::depth::{Depth, Refinement};
use crate::error::{Error, ErrorKind::OutOfDomain, Figure, Result};
use crate::formula::{Sensitivities, exact};
use crate::model::paper::{PaperModel, STRIKE};
use crate::model::sums::{Scope, SumNetwork};
use crate::model::{Family, Model};
use crate::network::Network;
use crate::problem::{LognormalSum, MovedLaws, Problem};
use crate::reference::{self, Aim, ERRORS_IN_BAR, Effort};
use crate::route::{Plan, Reduced, Trade};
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

/// The share that the pooling may take when the reference pricer takes its full effort.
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
            Solver::Market(Networks(SumNetwork::new(scope, model.shape, &model.weights, errors)))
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

    /// The pricer's model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Prices one option.
    pub fn value(&self, trade: &Trade, request: impl Into<Request>, detail: Detail) -> Result<Valuation> {
        self.value_to(&Depth::default(), trade, request.into(), detail)
    }

    /// Prices one option, with each method refined at least as far as `depth` requires.
    fn value_to(&self, depth: &Depth, trade: &Trade, request: Request, detail: Detail) -> Result<Valuation> {
        let mut valuation = match trade.plan() {
            Plan::Flat | Plan::Dated => self.value_european(depth, trade, request, detail)?,
            Plan::Smiles => self.value_with_smiles(depth, trade, request, detail)?,
            Plan::Early => self.value_early(depth, trade, request, detail)?,
        };
        valuation.notes.splice(..0, trade.implausible_inputs());
        Ok(valuation)
    }

    /// The quickest method that prices every option. A `paper` model refuses those outside its domain.
    fn quickest_method(&self) -> Method {
        if self.model.family.scope_and_errors().is_some() { Method::Auto } else { Method::Reference }
    }

    fn value_european(
        &self,
        depth: &Depth,
        trade: &Trade,
        request: Request,
        detail: Detail,
    ) -> Result<Valuation> {
        let (size, greeks) = (trade.size(), detail != Detail::Price);
        let Allowance { wanted, accepted } = self.allowance(request, trade.contract.product.is_digital());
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
        let problem = reduced.problem();
        valuation::check_finite(&[problem.sides().long, problem.sides().short])?;
        let found = match by_paper {
            Some(found) if found.error_bar <= allowance.accepted => found,
            so_far => self.solve(&reduced, (request, allowance, depth), so_far, greeks)?,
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

    /// The quickest answer that is allowed, or else the best that can be had. `by_network` is an answer whose
    /// bar has proved too wide.
    fn solve(
        &self,
        reduced: &Reduced,
        (request, allowance, depth): (Request, Allowance, &Depth),
        mut by_network: Option<Finding>,
        greeks: bool,
    ) -> Result<Finding> {
        let (is_quick, slack) = (request.method.takes_network(), reduced.trade.market.correlation.slack());
        let problem = reduced.problem();
        let exact = match problem {
            Problem::Product(ref product) => Some(exact::product(product, greeks)),
            Problem::Extreme(terms, payoff) => {
                exact::simple_extreme(&terms.with_certain_terms_apart(), payoff, greeks)
                    .map(|value| (value, 0.0))
            }
            Problem::Sum(sum) => exact::simple_sum(sum, greeks),
        };
        if request.method == Method::MonteCarlo && !problem.is_certain() {
            let (option, moved) = (reduced.copula(Vec::new()), greeks.then(MovedLaws::default));
            let simulated = reference::monte_carlo(&option, slack, self.effort.paths(option.terms), moved);
            let (mut found, (low, high)) =
                (methods::by_reference(simulated.estimated), problem.price_range());
            found.value.price = found.value.price.max(low).min(high);
            return Ok(found);
        }
        if let Some((value, total_variance)) = exact {
            let source = if is_quick { Source::Formula } else { Source::Reference };
            return Ok(Finding {
                deviation: Some(total_variance.sqrt()),
                ..Finding::new(source, value, 0.0)
            });
        }
        let sum = reduced.terms();
        if let Problem::Extreme(terms, payoff) = problem {
            if request.method == Method::Network {
                return Err(request::not_by_network("best-of or worst-of"));
            }
            let aim = self.aim(request, allowance.wanted, self.least_effort(sum), depth);
            return Ok(methods::by_reference(reference::extreme(
                &terms.with_certain_terms_apart(),
                payoff,
                aim,
                greeks,
            )));
        }
        if let (Solver::Market(networks), true) = (&self.solver, is_quick)
            && let Some(network) = networks.for_sum(sum.is_spread())
            && depth.least(Refinement::Method) < methods::REFERENCE_STEP
        {
            by_network = methods::by_network(network, sum, (allowance.accepted, depth), greeks);
        }
        match by_network {
            Some(found) if found.error_bar <= allowance.accepted => Ok(found),
            found if request.method == Method::Network => Err(declined(found, allowance.wanted)),
            found => {
                depth.reach(Refinement::Method, methods::REFERENCE_STEP);
                // The estimate's own floor is added to its error after it stops, so leave room for that.
                let tolerance = 0.95 * allowance.wanted / ERRORS_IN_BAR / sum.scale();
                let effort = if request.is_full_effort() {
                    self.effort
                } else {
                    Effort { tolerance, ..self.least_effort(sum) }
                };
                let estimate =
                    methods::by_reference(reference::smoothed_to(depth, sum, slack, effort, greeks));
                Ok(match found {
                    Some(found) => methods::better(sum, found, estimate, allowance.wanted),
                    None => estimate,
                })
            }
        }
    }

    /// For a bar of `wanted`, with this least `effort`; or, where the reference takes its full effort, as much
    /// less as the full effort asks for.
    fn aim<'a>(&self, request: Request, wanted: f64, effort: Effort, depth: &'a Depth) -> Aim<'a> {
        match request.is_full_effort() {
            true => {
                let error = self.effort.tolerance * wanted / Tolerance::DEFAULT.share();
                Aim { error, effort: self.effort, depth }
            }
            false => Aim { error: 0.98 * wanted / ERRORS_IN_BAR, effort, depth },
        }
    }

    /// The effort with the fewest points that an option on `terms` may take. A digital's tolerance is wide beside
    /// the change in its price from a bump. So a digital takes more points than its tolerance needs, and a bumped
    /// digital then nearly always stops at as many points.
    fn least_effort(&self, terms: &LognormalSum) -> Effort {
        if terms.payment.is_some() { self.effort } else { self.effort.with_fewest_points() }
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

//! Chooses the method for an option that is held to maturity: a closed form, a network, or the reference pricer.

use super::request::not_by_network;
use super::valuation::{Finding, check_finite};
use super::{Detail, Method, Pricer, Request, Source, Tolerance, Valuation, methods};
use crate::depth::{Depth, Refinement};
use crate::error::{Error, ErrorKind::OutOfDomain, Figure, Result};
use crate::exact;
use crate::paths::{Aim, ERRORS_IN_BAR};
use crate::problem::{MovedLaws, Problem};
use crate::reference::{self, Effort};
use crate::route::{Reduced, Trade};

/// The error bars that a request allows, as shares of an option's size or as amounts.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    /// A result with a wider bar has a note.
    pub wanted: f64,
    /// The network's answer is taken up to this bar, which is at least `wanted`.
    pub accepted: f64,
}

/// The share of the tolerance that the pooling of an average's fixings may take.
pub const POOLING: f64 = 0.03;

/// The share that the pooling may take where no tolerance is given and no network may answer.
const FINE_POOLING: f64 = 0.003;

impl Pricer {
    pub(super) fn value_european(
        &self,
        depth: &Depth,
        trade: &Trade,
        request: Request,
        detail: Detail,
    ) -> Result<Valuation> {
        let (size, greeks) = (trade.size(), detail != Detail::Price);
        let Allowance { wanted, accepted } =
            self.allowance(request, Tolerance::usual(&trade.contract.product));
        let is_check = request.tolerance.is_none() && !request.method.takes_network();
        let reduced = trade.reduce(wanted * size * if is_check { FINE_POOLING } else { POOLING });
        let left = |share: f64| (share * size - reduced.error_bar).max(0.5 * share * size);
        let allowance = Allowance { wanted: left(wanted), accepted: left(accepted) };
        // A `paper` model takes the market's own parameters, so it has no reduced problem.
        let paper = self.networks.paper.as_ref().filter(|_| request.method.takes_network());
        let by_paper = paper.map(|(paper, network)| paper.value(network, trade, greeks)).transpose()?;
        let problem = reduced.problem();
        check_finite(&[problem.sides().long, problem.sides().short])?;
        let found = match by_paper.map(|(value, error_bar)| Finding::new(Source::Network, value, error_bar)) {
            Some(found) if found.error_bar <= allowance.accepted => found,
            so_far => self.solve(&reduced, (request, allowance, depth), so_far, greeks)?,
        };
        found.report(&reduced, &problem, detail, wanted * size)
    }

    /// As shares of an option's size. The `usual` tolerance holds where the request has none.
    pub(super) fn allowance(&self, request: Request, usual: Tolerance) -> Allowance {
        let wanted = request.tolerance.unwrap_or(usual).share();
        let accepted =
            if request.tolerance.is_some() { wanted } else { wanted.max(self.networks.accepted_bar) };
        Allowance { wanted, accepted }
    }

    /// The quickest answer that is allowed, or else the best that can be had. `by_network` is an answer whose
    /// bar has proved too wide.
    pub(super) fn solve(
        &self,
        reduced: &Reduced,
        (request, allowance, depth): (Request, Allowance, &Depth),
        mut by_network: Option<Finding>,
        greeks: bool,
    ) -> Result<Finding> {
        let (is_quick, slack) = (request.method.takes_network(), reduced.trade.market.correlation.slack());
        let (problem, sum) = (reduced.problem(), reduced.terms());
        if request.method == Method::MonteCarlo && !problem.is_certain() {
            let (option, moved) = (reduced.copula(Vec::new()), greeks.then(MovedLaws::default));
            let mut estimated = reference::monte_carlo(&option, slack, self.effort.paths(sum), moved).0;
            let (low, high) = problem.price_range();
            estimated.value.price = estimated.value.price.max(low).min(high);
            return Ok(estimated.into());
        }
        if let Some((value, total_variance)) = exact::value(&problem, greeks) {
            let source = if is_quick { Source::Formula } else { Source::Reference };
            return Ok(Finding {
                deviation: Some(total_variance.sqrt()),
                ..Finding::new(source, value, 0.0)
            });
        }
        let effort = self.effort.least_for(sum);
        if let Problem::Extreme(terms, payoff) = problem {
            let may_answer = is_quick && depth.least(Refinement::Method) == 0;
            let by_formula =
                may_answer.then(|| exact::extreme_of_few(terms, payoff.direction(), greeks)).flatten();
            if let Some((value, error_bar)) = by_formula.filter(|found| found.1 <= allowance.wanted) {
                return Ok(Finding::new(Source::Formula, value, error_bar));
            }
            depth.reach(Refinement::Method, methods::REFERENCE_STEP);
            return match request.method {
                Method::Network => Err(not_by_network("this best-of or worst-of")),
                _ => Ok(reference::extreme(
                    terms,
                    payoff,
                    self.aim(request, allowance.wanted, effort, depth),
                    greeks,
                )
                .into()),
            };
        }
        if is_quick
            && let Some(network) = self.networks.for_sum(sum.is_spread())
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
                let effort =
                    if request.is_full_effort() { self.effort } else { Effort { tolerance, ..effort } };
                let estimate = reference::smoothed_to(depth, sum, slack, effort, greeks).into();
                Ok(match found {
                    Some(found) => methods::better(sum, found, estimate, allowance.wanted),
                    None => estimate,
                })
            }
        }
    }

    /// For a bar of `wanted`, with this least `effort`; or, where the reference takes its full effort, as much
    /// less as the full effort asks for.
    pub(super) fn aim<'a>(&self, request: Request, wanted: f64, effort: Effort, depth: &'a Depth) -> Aim<'a> {
        match request.is_full_effort() {
            true => self.effort.aim(self.effort.tolerance * wanted / Tolerance::DEFAULT.share(), depth),
            false => effort.aim(0.98 * wanted / ERRORS_IN_BAR, depth),
        }
    }
}

/// The error for a basket on which the network does not meet the tolerance.
fn declined(best: Option<Finding>, wanted: f64) -> Error {
    let cause = match best.map(|found| Figure(found.error_bar)) {
        Some(bar) => format!("its error bar here is {bar}, and the tolerance allows {}", Figure(wanted)),
        None => "this option's variance or strike is beyond its range".into(),
    };
    let remedy = "use \"auto\", which answers by the reference pricer";
    OutOfDomain.at("method", format!("method is \"network\", but {cause}"), remedy)
}

//! The methods for a sum of lognormals, tried from the quickest on until an error bar is small
//! enough: the network, the network on the basket's parts, the reference pricer.

use super::Source;
use super::valuation::Finding;
use crate::depth::{Answer, Depth, Refinement};
use crate::formula::Sensitivities;
use crate::model::sums::{Evaluator, MAX_EXACT_ASSETS, Memory, Split, SumNetwork, least_bar};
use crate::number::{Kernel, Lanes, Single, widest};
use crate::problem::LognormalSum;
use std::cell::Cell;

/// Up to this many assets, allocating would be a large part of one price, so the memory is kept.
const MAX_ASSETS_KEPT: usize = 32;

/// The step of [`Refinement::Method`] for the reference pricer, which comes after every split.
pub const REFERENCE_STEP: usize = usize::MAX;

thread_local! {
    static KEPT: Cell<Option<Memory<Single>>> = const { Cell::new(None) };
}

/// The network's first answer whose bar is within `allowed`, or else the one with the smallest bar.
/// `None` if the option's numbers are beyond its arithmetic.
pub fn by_network(
    network: &SumNetwork,
    option: &LognormalSum,
    (allowed, depth): (f64, &Depth),
    greeks: bool,
) -> Option<Finding> {
    struct InParts<'a>(&'a SumNetwork, &'a LognormalSum, Finding, f64, &'a Depth);

    impl Kernel for InParts<'_> {
        type Output = Finding;

        fn run<L: Lanes>(self, lanes: L) -> Finding {
            let Self(network, option, whole, allowed, depth) = self;
            in_parts(&mut Evaluator::new(lanes, network, option.amounts.len()), option, whole, allowed, depth)
        }
    }

    let assets = option.amounts.len();
    let mut evaluator = match KEPT.take().filter(|memory| memory.made_for() == (network.sums, assets)) {
        Some(memory) => Evaluator::reusing(Single, network, memory),
        None => Evaluator::new(Single, network, assets),
    };
    let whole = match option.payment {
        Some(_) => {
            evaluator.digital(option, greeks).map(|(value, bar)| Finding::new(Source::Network, value, bar))
        }
        None => {
            let mut value = Sensitivities::new(0.0, assets, greeks);
            let estimate = evaluator.value(option, false, &mut value);
            (estimate.defined != 0).then(|| Finding {
                deviation: Some(estimate.deviation),
                ..Finding::new(Source::Network, value, estimate.error_bar)
            })
        }
    };
    KEPT.set((assets <= MAX_ASSETS_KEPT).then(|| evaluator.into_memory()));
    let found = whole.map(|whole| match whole.error_bar <= allowed && depth.least(Refinement::Method) == 0 {
        true => whole,
        false => in_lanes(assets, InParts(network, option, whole, allowed, depth)),
    });
    found.filter(|Finding { value, .. }| {
        value.cash_deltas.iter().chain(&value.by_covariance).all(|slope| slope.is_finite())
    })
}

/// Runs `kernel` on the lanes that suit baskets of `assets`. A large basket's matrices would outgrow
/// the cache in wide lanes, and its own rows are long enough to fill the vectors.
pub fn in_lanes<K: Kernel>(assets: usize, kernel: K) -> K::Output {
    if assets <= MAX_EXACT_ASSETS { widest(kernel) } else { kernel.run(Single) }
}

/// Improves on the network's answer for the `whole` basket by splitting it, until the bar is within
/// `allowed` or no finer split is left. The basket is split at least as often as `depth` requires.
pub fn in_parts<L: Lanes>(
    evaluator: &mut Evaluator<L>,
    option: &LognormalSum,
    whole: Finding,
    allowed: f64,
    depth: &Depth,
) -> Finding {
    let (mut split, greeks, mut best) =
        (Split::new(option, whole.value.price), whole.value.has_greeks(), whole);
    loop {
        let is_required = !depth.reach(Refinement::Method, split.depth());
        let may_help = best.error_bar > allowed && allowed > least_bar(option);
        let gain = if is_required { 0.0 } else { best.error_bar / allowed };
        let finer = (is_required || may_help).then(|| split.deepen(evaluator, gain, greeks));
        let Some((mut value, error_bar)) = finer.flatten() else { return best };
        // Rounding alone can put the parts' sum outside the bounds that each of them keeps.
        let (low, high) = option.price_range();
        value.price = value.price.max(low).min(high);
        let finer = Finding::new(Source::Network, value, error_bar);
        best = if is_required { finer } else { better(option, best, finer, allowed) };
    }
}

/// The finding with the smaller bar.
///
/// If the `earlier` one nearly met `allowed`, a small move in the market hands the `option` back to
/// it. A digital's price is then joined to the earlier one. For any other option the later bar is widened, as far
/// as is allowed, to hold the step in the price.
pub fn better(option: &LognormalSum, earlier: Finding, mut later: Finding, allowed: f64) -> Finding {
    if option.payment.is_some() {
        let answer = |found: &Finding| Answer { price: found.value.price, error: found.error_bar };
        let joined = answer(&later).joined_to(answer(&earlier), allowed);
        // The standard error keeps its ratio to the bar.
        later.std_error *= joined.error / later.error_bar;
        (later.value.price, later.error_bar) = (joined.price, joined.error);
    } else if earlier.error_bar < 2.0 * allowed {
        let step = 1.25 * (later.value.price - earlier.value.price).abs();
        later.error_bar = later.error_bar.max(step.min(allowed));
    }
    if later.error_bar < earlier.error_bar { later } else { earlier }
}

//! The premium for early exercise by the `american` network, with its Greeks.
//!
//! A basket takes the premium of its [stand-in](crate::route::AmericanBasket). The Greeks are central differences, whose
//! moved puts fill the SIMD lanes.

use super::{EUROPEAN_SHARE, Kept, Question};
use crate::depth::Refinement;
use crate::model::american::{AmericanNetwork, Premium};
use crate::number::sum;
use crate::pricer::valuation::AllGreeks;
use crate::pricer::{Detail, Method, Pricer, Source};
use crate::problem::Put;
use crate::route::{AmericanBasket, Trade};

/// A holding moves the level by this share of its standard deviation: on one asset, and in a basket, whose gammas are
/// second differences.
const LEVEL_STEP: [f64; 2] = [0.004, 0.06];

/// The volatilities and the maturity move by this share of themselves, and the correlations by this much.
const STEP: f64 = 0.004;

/// The stand-in's boundary may be this many standard deviations from a basket's own, plus the second number times
/// [`unevenness_in_deviations`]. Between the two, the stand-in's Greeks are those of the wrong side.
const BOUNDARY: [f64; 2] = [0.05, 0.5];

/// How far the premium of a `put` may be from that of a basket with this [`Trade::unevenness`], as a share of the put's strike.
///
/// The factors were fitted to the errors against the lattice on 3,000 `american-basket` draws, and then widened by a sixth.
fn error_of_stand_in(put: &Put, premium: &Premium, [vol, dividends]: [f64; 2]) -> f64 {
    // A change in the yield can make exercise pay even where the stand-in's premium is small, if its boundary is in reach.
    let reach = (-0.25 * (premium.distance - 0.5).max(0.0).powi(2)).exp();
    let of_vol = vol * (0.26 * premium.value + 0.1 * premium.unit_of_error(put));
    0.007 * premium.value + of_vol + 0.17 * dividends * reach + 1e-5 * put.deviation
}

/// The share by which a basket's unevenness changes the volatility, or what exercise earns. The boundary moves by about as many
/// standard deviations.
fn unevenness_in_deviations(put: &Put, [vol, dividends]: [f64; 2]) -> f64 {
    vol + dividends / put.most_earned()
}

impl Pricer {
    /// The network's answer, if the question allows it and its bar is small enough. The method `auto` leaves a basket that
    /// is near its boundary to the lattice.
    pub(super) fn premium_by_network(&self, question: Question) -> Option<Kept> {
        let Question { trade, method, mut wanted, detail, depth, .. } = question;
        let basket = trade.american_basket()?;
        let may_answer = method.takes_network() && depth.least(Refinement::EarlyMethod) == 0;
        let (network, (put, unit)) =
            (self.networks.for_early_exercise().filter(|_| may_answer)?, trade.stand_in(&basket));
        let premium = network.premiums(&[put])[0];
        let (mut error_bar, mut doubt) = (premium.error_bar, 0.0);
        if trade.assets() > 1 {
            let unevenness = trade.unevenness(&basket);
            error_bar += error_of_stand_in(&put, &premium, unevenness);
            doubt = BOUNDARY[0] + BOUNDARY[1] * unevenness_in_deviations(&put, unevenness);
            wanted *= 1.0 - EUROPEAN_SHARE;
        }
        let is_near = premium.distance.abs() < doubt;
        // Well inside the boundary the option is worth its payoff, and the premium's error has no effect.
        let is_exercised = premium.distance < -Premium::BOUNDARY_ERROR - 2.0 * doubt && error_bar.is_finite();
        let (price, error_bar) = (unit * premium.value, unit * error_bar);
        ((is_exercised || error_bar <= wanted) && (!is_near || method == Method::Network)).then(|| Kept {
            source: Source::Network,
            is_premium: true,
            price,
            range: [price - error_bar, price + error_bar],
            std_error: 0.0,
            stops_today: premium.distance <= 0.0,
            is_exercised,
            greeks: (detail != Detail::Price).then(|| greeks(network, trade, &basket, (&put, price), detail)),
            has_rough_greeks: is_near,
        })
    }
}

/// The Greeks of the `premium` of a `basket`, whose stand-in is this `put`.
fn greeks(
    network: &AmericanNetwork,
    trade: &Trade,
    basket: &AmericanBasket,
    (put, premium): (&Put, f64),
    detail: Detail,
) -> AllGreeks {
    let (n, level) = (trade.assets(), sum(&basket.holdings));
    let step = LEVEL_STEP[usize::from(n > 1)] * put.deviation.min(0.5) * level;
    let (mut puts, mut units, mut steps) = (Vec::new(), Vec::new(), Vec::new());
    let mut move_by = |step: f64, change: &dyn Fn(&mut AmericanBasket, f64)| {
        steps.push(step);
        for side in [step, -step] {
            let mut moved = basket.clone();
            change(&mut moved, side);
            let (put, unit) = trade.stand_in(&moved);
            puts.push(put);
            units.push(unit);
        }
    };
    for asset in 0..n {
        move_by(step, &|own, step| own.holdings[asset] += step);
    }
    for asset in 0..n {
        let vol = basket.vols[asset].max(put.deviation / basket.maturity.sqrt());
        move_by(STEP * vol, &|own, step| own.vols[asset] += step);
    }
    move_by(STEP * basket.maturity, &|own, step| own.maturity -= step);
    // The rate is the put's interest, which must stay above zero. For a call it is the put's dividends, in which the premium
    // bends most where they equal the interest.
    let gap = put.interest * put.deviation + (put.dividends - put.interest).abs();
    let carry = if basket.sign > 0.0 { gap } else { put.interest };
    move_by(2.0 * STEP * carry.min(put.deviation) / basket.maturity, &|own, step| own.rate += step);
    if n > 1 {
        move_by(STEP, &|own, step| own.added_correlation += step);
    }
    let pairs = Vec::from_iter(
        (0..n * n).map(|at| (at / n, at % n)).filter(|(i, j)| j < i && detail == Detail::CrossGammas),
    );
    for &(i, j) in &pairs {
        move_by(step, &|own, step| [i, j].into_iter().for_each(|asset| own.holdings[asset] += step));
    }

    let moved = network.premiums(&puts);
    let [up, down] = [0, 1].map(|side| {
        let (moved, units) = (&moved, &units);
        move |at: usize| moved[2 * at + side].value * units[2 * at + side]
    });
    let slope = |at: usize| 0.5 * (up(at) - down(at)) / steps[at];
    let curvature = |at: usize| (up(at) + down(at) - 2.0 * premium) / (step * step);
    let mut found = vec![0.0; 3 * n + 3];
    for (asset, holding) in basket.holdings.iter().enumerate() {
        (found[asset], found[n + asset]) = (holding * slope(asset), holding * holding * curvature(asset));
    }
    (n..steps.len() - pairs.len()).for_each(|at| found[n + at] = slope(at));
    for (&(i, j), at) in pairs.iter().zip(2 * n + 3..) {
        found.push(
            0.5 * basket.holdings[i] * basket.holdings[j] * (curvature(at) - curvature(i) - curvature(j)),
        );
    }
    // On one asset the PDE gives gamma from first differences, which stay accurate next to the boundary.
    if n == 1 {
        let drift = (basket.rate - trade.market.dividends[0]) * found[0];
        found[1] = 2.0 * (basket.rate * premium - drift - found[3]) / basket.vols[0].powi(2);
    }
    trade.bumped_greeks(&found, detail == Detail::CrossGammas)
}

//! Fits one expiry: decides how much each quote's price can tell, and finds the density for that.
//!
//! Quotes that are free of arbitrage are met. Otherwise the arbitrage shows how noisy the prices are. The fit then
//! starts with a noise as large as the largest arbitrage, and lowers it in stages to the usual one. A quote that one
//! stage misses gets more noise in the next, as under Student's law, so a bad quote ends with no pull on the others.
//! No stage makes a choice between quotes, so the fit moves with its inputs.

use super::arbitrage::{Arbitrage, Range};
use super::band::Band;
use super::density::Density;
use super::newton::Newton;
use super::quotes::{Guide, Quote};

/// The noise of an exact quote: a share of its price, and a share of the deviation at the forward.
const EXACT_NOISE: [f64; 2] = [2e-6, 1e-8];

/// The noise in each stage, as a share of the largest arbitrage.
const STAGES: [f64; 8] = [1.0, 0.15, 0.02, 0.003, 0.0, 0.0, 0.0, 0.0];

/// Even the last stage keeps this share of a nearby arbitrage as noise, up to this share of the forward. So a small
/// arbitrage is shared out among its quotes, and the density need not fall to nothing between them.
const LAST_NOISE: [f64; 2] = [0.2, 5e-5];

/// A quote gets no noise from a miss of up to this many times the last stage's noise, plus this share of its price.
/// Smoothness alone makes the fit miss good quotes by that share where the density is nearly zero, as between the two
/// outcomes of an earnings date. More noise would widen those misses from stage to stage.
const USUAL_MISS: [f64; 2] = [3.0, 2e-3];

/// The noise that a quote gets from a larger miss, as a share of the excess: in the other stages, and in the last.
const NOISE_OF_MISS: [f64; 2] = [0.6, 6.0];

/// A band ends this share of the spread inside the bid and the ask, and has this share of the spread as its noise.
const MARGIN: [f64; 2] = [0.04, 0.005];

/// The noise of a bound from another expiry, as a share of the bound: for a ceiling among this expiry's quotes, for one
/// beyond them, and for a floor.
const BOUND_NOISE: [f64; 3] = [1e-4, 1e-2, 1e-3];

/// A floor is raised by this factor, so that its noise does not leave the fit below the earlier quote.
const FLOOR_LIFT: f64 = 1.004;

/// Quotes that are barely free of arbitrage may need sharper peaks in the density than the steps can find. The fit is
/// then made again, with the next of these shares of each price as more noise.
const LEAST_SLACKS: [f64; 5] = [0.0, 1e-4, 5e-4, 3e-3, 2e-2];

/// What other expiries require of this one, since an option is worth more the later it expires.
#[derive(Clone, Copy, Default)]
pub struct Calendar<'a> {
    /// Each `k` beyond this expiry's quotes at which an earlier expiry has one, with that quote's price.
    pub floors: &'a [[f64; 2]],
    /// The density at the next expiry.
    pub ceiling: Option<&'a Density>,
}

/// A density, and how it stands to its quotes.
#[derive(Debug)]
pub struct Fit {
    pub density: Density,
    /// For each quote, the density's price less the value; or, with no value, less the nearest price from bid to ask.
    pub moves: Vec<f64>,
    /// The size of the arbitrage that many of the quotes have.
    pub noise: f64,
}

/// A quote that lies among the knots.
struct Reading {
    /// The quote's place among all the quotes.
    place: usize,
    knot: usize,
    /// The value, and the range from bid to ask. Where the quote has only one of those, the other is the same.
    ranges: [Range; 2],
    /// Whether the quote has a value, and whether it has a bid or an ask.
    is_given: [bool; 2],
    /// How far the bid is above the ask, or zero. The range is then from the ask to the bid.
    crossed: f64,
}

impl Reading {
    fn new(place: usize, knot: usize, quote: &Quote) -> Self {
        let ([value, bid, ask], strike) = (quote.prices(), quote.k.exp());
        let is_given = [!value.is_nan(), !bid.max(ask).is_nan()];
        let point = Range { strike, low: value, high: value };
        let [bid, ask] = [bid.max(0.0), ask.min(strike.min(1.0))];
        let spread = Range { strike, low: bid.min(ask), high: ask.max(bid) };
        let ranges = [if is_given[0] { point } else { spread }, if is_given[1] { spread } else { point }];
        Self { place, knot, ranges, is_given, crossed: (bid - ask).max(0.0) }
    }

    /// How far a `price` is above the range of one `kind`.
    fn miss(&self, kind: usize, price: f64) -> f64 {
        price - price.max(self.ranges[kind].low).min(self.ranges[kind].high)
    }

    /// The band for the range of one `kind`, with this `noise` beyond an exact quote's.
    fn band(&self, kind: usize, noise: f64) -> Band {
        let Range { low, high, .. } = self.ranges[kind];
        // A bid with no ask has a range without a useful end.
        let spread = if low > 0.0 { (high - low).min(2.0 * low) } else { high };
        let (margin, noise) = (MARGIN[0] * spread, noise + EXACT_NOISE[0] * low + MARGIN[1] * spread);
        let band = Band::new(self.knot, [low + margin, high - margin], noise);
        if kind == 0 { band } else { band.with_barrier(low + 0.5 * spread) }
    }
}

/// The arbitrages among one kind of the readings' ranges, in price.
struct Arbitrages {
    /// See [`Arbitrage::usual`].
    usual: f64,
    /// The size of the largest arbitrage, within this expiry or with the next.
    largest: f64,
    /// For each reading, the size of the largest arbitrage near it. An arbitrage counts for less at other quotes, by a
    /// factor of `e` for each deviation between them.
    nearby: Vec<f64>,
}

/// What one expiry's density must meet.
struct Targets {
    guide: Guide,
    knots: Vec<f64>,
    readings: Vec<Reading>,
    /// The floors and the ceilings from other expiries.
    bounds: Vec<Band>,
    /// The arbitrages among the values, and those among the bids and asks.
    arbitrages: [Arbitrages; 2],
    /// The noise that every band has.
    least_noise: f64,
}

/// Fits `quotes` that rise in strike, of which there are three at least.
pub fn fit(quotes: &[Quote], calendar: Calendar) -> Fit {
    let (targets, mut tries) = (Targets::new(quotes, calendar), 0);
    let mut newton = loop {
        let (newton, is_at_rest) = targets.meet(LEAST_SLACKS[tries]);
        if is_at_rest || tries + 1 == LEAST_SLACKS.len() {
            break newton;
        }
        tries += 1;
    };
    let mut moves = vec![0.0; quotes.len()];
    for own in &targets.readings {
        let miss = own.miss(0, newton.price(own.knot));
        moves[own.place] = miss.abs().max(own.crossed).copysign(miss);
    }
    newton.density.finish();
    let noise = targets.arbitrages[0].usual + LEAST_SLACKS[tries] * targets.guide.at_forward;
    Fit { density: newton.density, moves, noise }
}

impl Targets {
    fn new(quotes: &[Quote], Calendar { floors, ceiling }: Calendar) -> Self {
        let guide = Guide::new(quotes);
        let knots = guide.knots(&Vec::from_iter(floors.iter().map(|floor| floor[0])));
        let (ends, least_noise) = ([knots[0], knots[knots.len() - 1]], EXACT_NOISE[1] * guide.at_forward);
        let knot_at =
            |k: f64| (ends[0] < k && k < ends[1]).then(|| knots.partition_point(|&knot| knot <= k) - 1);
        let reading = |(place, quote): (usize, &Quote)| Some(Reading::new(place, knot_at(quote.k)?, quote));
        let readings = Vec::from_iter(quotes.iter().enumerate().filter_map(reading));

        let most =
            Vec::from_iter(knots.iter().map(|&k| ceiling.map_or(f64::INFINITY, |later| later.price(k))));
        let bound =
            |knot, way, price: f64, noise: f64| Band::bound(knot, way, price, least_noise + noise * price);
        let mut bounds = Vec::new();
        for (knot, &most) in most.iter().enumerate().filter(|_| ceiling.is_some()) {
            let is_beyond = guide.within(knots[knot]) != knots[knot];
            bounds.push(bound(knot, -1.0, most, BOUND_NOISE[usize::from(is_beyond)]));
        }
        for (knot, least) in floors.iter().filter_map(|&[k, least]| Some((knot_at(k)?, least))) {
            // The earlier quote may be a bad one, so its floor gives way to this expiry's own quotes.
            bounds.push(bound(knot, 1.0, (FLOOR_LIFT * least).min(most[knot]), BOUND_NOISE[2]));
        }

        let arbitrages = [0, 1].map(|kind| {
            let worthless = ends.map(|k| Range { strike: k.exp(), low: 0.0, high: 0.0 });
            let ranges = Vec::from_iter(readings.iter().map(|own| own.ranges[kind]));
            let Arbitrage { usual, sizes } =
                Arbitrage::among(&[&worthless[..1], &ranges, &worthless[1..]].concat());
            let size = |(own, within): (&Reading, &f64)| {
                (within.max(own.ranges[kind].low - most[own.knot]) - least_noise).max(0.0)
            };
            let mut nearby = Vec::from_iter(readings.iter().zip(&sizes[1..]).map(size));
            let pairs = (1..nearby.len()).map(|at| [at - 1, at]);
            for [from, to] in pairs.clone().chain(pairs.rev().map(|[lower, upper]| [upper, lower])) {
                let [start, end] = [from, to].map(|at| knots[readings[at].knot]);
                let distance = (end - start).abs() / guide.deviation(0.5 * (start + end));
                nearby[to] = nearby[to].max(nearby[from] * (-distance).exp());
            }
            Arbitrages { usual, largest: nearby.iter().copied().fold(0.0, f64::max), nearby }
        });
        Self { guide, knots, readings, bounds, arbitrages, least_noise }
    }

    /// The fit where each quote has this share of its price, the `slack`, as more noise; and whether it came to rest.
    fn meet(&self, slack: f64) -> (Newton, bool) {
        let Self { guide, knots, readings, bounds, arbitrages, least_noise } = self;
        let (mut newton, mut is_at_rest) = (Newton::new(knots.clone(), guide, slack), true);
        for (stage, share) in STAGES.into_iter().enumerate() {
            let mut bands = Vec::new();
            for (kind, Arbitrages { usual, largest, nearby }) in arbitrages.iter().enumerate() {
                for (own, nearby) in readings.iter().zip(nearby).filter(|own| own.0.is_given[kind]) {
                    let last = usual.hypot((LAST_NOISE[0] * nearby).min(LAST_NOISE[1]));
                    let miss = if stage > 0 { own.miss(kind, newton.price(own.knot)).abs() } else { 0.0 };
                    let usual_miss = USUAL_MISS[0] * last + USUAL_MISS[1] * own.ranges[kind].low;
                    let beyond_usual = (miss.min(10.0 * largest) - usual_miss).max(0.0);
                    let of_miss = NOISE_OF_MISS[usize::from(stage + 1 == STAGES.len())];
                    let noise = last.hypot(share * largest).hypot(of_miss * beyond_usual);
                    bands.push(own.band(kind, least_noise + noise));
                }
            }
            // The first guess breaks many bounds that the fit keeps by itself, so the bounds come in later.
            is_at_rest = stage > 0 || bounds.is_empty() || newton.settle(&mut bands);
            bands.extend(bounds);
            is_at_rest = is_at_rest && newton.settle(&mut bands);
            if !is_at_rest || arbitrages.iter().all(|own| own.largest == 0.0) {
                break;
            }
        }
        (newton, is_at_rest)
    }
}

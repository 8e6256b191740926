//! Random barrier options and notes. Many are near a level, a day from a date, or both.

use super::contracts::with_terms;
use super::{Random, Style, log_uniform, normal, pick, spread, uniforms};
use crate::json::datum;
use pricer_core::contract::{Kind, Payoff};
use pricer_core::number::variance_along;
use pricer_core::record::{AverageForm, Field, Record};
use pricer_core::route::Trade;
use rand::RngExt;
use serde_json::{Value, json};

const DAY: f64 = 1.0 / 365.0;

/// The least and the greatest distance to a level that is near, as a share of today's level.
const NEAR: [f64; 2] = [0.003, 0.03];

/// A barrier option of one of these `kinds`, on at most `most` assets. Its basket's size is 100.
pub fn barrier(random: &mut Random, kinds: [Kind; 2], most: usize) -> Record {
    use Style::{Crypto, Currency, History, Market, Stress};
    let style = pick(random, &[Market, Market, Market, Market, Market, History, Currency, Crypto, Stress]);
    let (assets, payoff) = basket(random, most);
    let is_spread = assets > 1 && payoff == Payoff::Arithmetic && random.random_bool(0.4);
    let record = match is_spread {
        true => spread(random, style, assets).option(random),
        false => style.option(random, assets),
    };
    let record = if style == Market && random.random_bool(0.4) { with_terms(random, record) } else { record };
    let maturity = record.maturity.unwrap_or(1.0);
    let mut record = on_performances(random, record, payoff, 0.1 * maturity.sqrt().min(1.0), 100.0);

    let trade = plain_call(&record);
    let (level, deviation) = (trade.contract.level(&trade.market.spots), deviation(&trade));
    let moved = |distance: f64| if is_spread { level + 100.0 * distance } else { level * distance.exp() };
    let monitoring = monitoring(random, maturity);
    let ways: &[f64] = pick(random, &[&[-1.0][..], &[-1.0], &[1.0], &[1.0], &[-1.0, 1.0]]);
    // A level may be beyond a barrier that is not watched today.
    let is_beyond = ways.len() == 1 && monitoring != "continuous" && random.random_bool(0.06);
    let [lower, upper] = [-1.0, 1.0].map(|way| {
        let far = (deviation * random.random_range(0.2..2.0)).max(NEAR[0]);
        let distance = if is_beyond || random.random_bool(0.25) { near(random) } else { far };
        ways.contains(&way).then(|| moved(if is_beyond { -way } else { way } * distance))
    });
    record.kind = pick(random, &kinds);
    record.strike = Some(moved(0.7 * deviation * normal(random).clamp(-2.5, 2.5)));
    let size = if record.kind.is_digital() { 1.0 } else { 100.0 };
    let barrier = json!({
        "knock": pick(random, &["in", "out"]),
        "lower": lower,
        "upper": upper,
        "monitoring": monitoring,
        "rebate": random.random_bool(0.3).then(|| size * random.random_range(0.005..0.1)),
        "touched": random.random_bool(0.02),
    });
    with(record, [(Field::Barrier, barrier)])
}

/// The kinds of note.
#[derive(Clone, Copy, PartialEq)]
enum Design {
    /// Coupons above a level, and a call.
    Phoenix,
    /// Certain coupons, for a risk to the capital.
    ReverseConvertible,
    /// No coupons, and a call whose premium grows.
    Snowball,
    /// A share of the rise, and a buffer or a barrier against a fall.
    Growth,
}

/// A note on at most `most` assets, with a notional of 100. Half of the notes are part-way through their life.
pub fn note(random: &mut Random, most: usize) -> Record {
    use Design::{Growth, Phoenix, ReverseConvertible, Snowball};
    let design = pick(random, &[Phoenix, Phoenix, ReverseConvertible, Snowball, Growth]);
    let (is_new, period) = (random.random_bool(0.5), pick(random, &[1.0 / 12.0, 0.25, 0.25, 0.25, 0.5, 1.0]));
    let whole = (pick(random, &[1.0, 1.0, 2.0, 3.0, 5.0_f64]) / period).round().min(36.0) as usize;
    let count = if is_new { whole } else { random.random_range(1..=whole) };
    let first = if is_new { period } else { time_to_next_date(random, period) };
    let times = Vec::from_iter((0..count).map(|date| first + period * date as f64));
    let maturity = times[count - 1];

    let (assets, payoff) = basket(random, most);
    let payoff =
        if assets > 1 && design != Growth && random.random_bool(0.5) { Payoff::WorstOf } else { payoff };
    let style = pick(random, &[Style::Market, Style::Market, Style::Market, Style::History]);
    let record = Record { maturity: Some(maturity), ..style.option(random, assets) };
    let record = if random.random_bool(0.3) { with_terms(random, record) } else { record };

    let (call, coupon_level) = (pick(random, &[0.9, 1.0, 1.0, 1.05]), random.random_range(0.55..0.9));
    let lower = random.random_range(0.5..0.8);
    let level = match is_new {
        true => 1.0,
        false if random.random_bool(0.5) => {
            pick(random, &[call, coupon_level, lower])
                * (pick(random, &[1.0, 1.0, -1.0]) * near(random)).exp()
        }
        false => random.random_range(0.6..1.2),
    };
    let mut record = on_performances(random, record, payoff, if is_new { 0.0 } else { 0.15 }, level);
    (record.kind, record.strike) = (Kind::Note, None);
    if payoff == Payoff::Arithmetic && random.random_bool(if design == Growth { 0.5 } else { 0.1 }) {
        let (count, start) = (pick(random, &[3.0, 5.0, 12.0]), pick(random, &[0.0, 0.5, 0.9]) * maturity);
        let past = uniforms(random, if is_new || start > 0.0 { 0 } else { 3 }, 0.8, 1.2);
        record.average =
            Some(AverageForm { count: Some(count), start: Some(start), past, ..AverageForm::default() });
    }

    let (amount, memory) = (period * random.random_range(0.03..0.2), random.random_bool(0.6));
    let missed = (memory && !is_new).then(|| amount * f64::from(random.random_range(0..4)));
    let coupon = match design {
        Phoenix => json!({"amount": amount, "level": coupon_level, "memory": memory, "missed": missed}),
        ReverseConvertible => json!({"amount": amount}),
        Snowball | Growth => Value::Null,
    };
    let (step_down, uncallable) = (pick(random, &[0.0, 0.0, 0.04]) * period, pick(random, &[0, 0, 1, 3]));
    let levels =
        (0..count).map(|date| (date >= uncallable.min(count - 1)).then_some(call - step_down * date as f64));
    let premiums = (1..=count).map(|date| amount * (whole - count + date) as f64);
    let autocall = match design {
        Snowball => json!({"level": Vec::from_iter(levels), "premium": Vec::from_iter(premiums)}),
        Growth => Value::Null,
        ReverseConvertible if random.random_bool(0.7) => Value::Null,
        Phoenix | ReverseConvertible => json!({"level": Vec::from_iter(levels)}),
    };
    let has_barrier = random.random_bool(if design == Growth { 0.4 } else { 0.85 });
    let (monitoring, touched) = (monitoring(random, maturity), !is_new && random.random_bool(0.1));
    let barrier = has_barrier.then(|| json!({"lower": lower, "monitoring": monitoring, "touched": touched}));
    let redemption = match design {
        Growth => json!({
            "participation": random.random_range(0.8..3.0),
            "cap": random.random_bool(0.6).then(|| random.random_range(1.1..1.8)),
            "strike": if has_barrier { 1.0 } else { random.random_range(0.7..0.95) },
            "gearing": random.random_bool(0.5).then_some(1.0),
            "floor": random.random_bool(0.2).then_some(0.9),
        }),
        Snowball if has_barrier => json!({"bonus": amount * whole as f64}),
        _ => json!({"strike": if has_barrier { 1.0 } else { lower }}),
    };
    let terms = [
        (Field::Observations, json!((design != Growth).then(|| json!({"times": times})))),
        (Field::Coupon, coupon),
        (Field::Autocall, autocall),
        (Field::Barrier, json!(barrier)),
        (Field::Redemption, redemption),
        (Field::Funding, json!(random.random_bool(0.3).then(|| random.random_range(0.0..0.03)))),
        (Field::Settlement, json!(random.random_bool(0.3).then_some(7.0 * DAY))),
    ];
    with(record, terms)
}

/// A number of assets, which is mostly small, and a payoff on them.
fn basket(random: &mut Random, most: usize) -> (usize, Payoff) {
    use Payoff::{Arithmetic, BestOf, Geometric, WorstOf};
    let sizes: &[usize] =
        if random.random_bool(0.1) { &[6, 8, 12, 20] } else { &[1, 1, 1, 2, 2, 3, 3, 3, 4, 5] };
    match pick(random, sizes).min(most) {
        1 => (1, Arithmetic),
        assets => {
            (assets, pick(random, &[Arithmetic, Arithmetic, Arithmetic, Geometric, BestOf, WorstOf, WorstOf]))
        }
    }
}

/// `record`, an option on a sum, as this `payoff` of its assets' performances. The logarithms of the performances
/// have the standard deviation `scatter`, and the basket has this `size`.
fn on_performances(random: &mut Random, record: Record, payoff: Payoff, scatter: f64, size: f64) -> Record {
    let Trade { contract, market } = plain_call(&record);
    let whole = contract.size(&market.spots);
    let share = |(asset, spot): (usize, &f64)| contract.units(asset) * spot / whole;
    let weights = (!payoff.is_extreme()).then(|| market.spots.iter().enumerate().map(share).collect());
    let initial = Some(market.spots.iter().map(|spot| spot * (scatter * normal(random)).exp()).collect());
    let mut record = Record { payoff, weights, initial, ..record };
    let factor = plain_call(&record).size() / size;
    record.initial.iter_mut().flatten().for_each(|initial| *initial *= factor);
    record
}

/// A call on the basket of a `record` that has no barrier yet.
fn plain_call(record: &Record) -> Trade {
    Record { kind: Kind::Call, strike: Some(1.0), ..record.clone() }.validate().expect("a draw is valid")
}

/// Roughly the standard deviation of the level at maturity, as a share of the basket's size.
fn deviation(Trade { contract, market }: &Trade) -> f64 {
    if contract.payoff.is_extreme() {
        return market.vols.iter().sum::<f64>() / market.assets() as f64 * contract.maturity.sqrt();
    }
    let mut covariance = vec![0.0; market.assets().pow(2)];
    market.write_covariance(contract.maturity, &mut covariance);
    variance_along(&covariance, &contract.weights).max(0.0).sqrt()
}

fn near(random: &mut Random) -> f64 {
    log_uniform(random, NEAR[0], NEAR[1])
}

/// The years to the next of some dates that are a `period` apart. It is often one day.
fn time_to_next_date(random: &mut Random, period: f64) -> f64 {
    if random.random_bool(0.4) { DAY.min(period) } else { period * random.random_range(0.05..1.0) }
}

fn monitoring(random: &mut Random, maturity: f64) -> Value {
    let count = pick(random, &[2, 4, 12, 52]);
    match random.random_range(0..10) {
        0..3 => json!("continuous"),
        3..6 => json!("daily"),
        6 => json!("maturity"),
        7 => json!({"count": count}),
        8 => {
            let period = maturity / count as f64;
            let first = time_to_next_date(random, period);
            json!({"times": Vec::from_iter((0..count).map(|date| first + period * date as f64))})
        }
        _ => {
            let mut times = uniforms(random, count, 0.0, maturity);
            times.sort_by(f64::total_cmp);
            json!({"times": times})
        }
    }
}

/// `record` with these `terms`. A term that is null is left out.
fn with(mut record: Record, terms: impl IntoIterator<Item = (Field, Value)>) -> Record {
    for (field, value) in terms {
        record.set(field, datum(&value)).expect("a draw's terms have their shapes");
    }
    record
}

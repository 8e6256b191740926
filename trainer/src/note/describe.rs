//! A note's model in words, a line for each fact.

use pricer_core::error::Figure;
use pricer_core::model::note::{Layout, Measured, NoteModel, Quotes, Terms};

/// A number to four decimals.
fn short(value: f64) -> String {
    Figure((value * 1e4).round() / 1e4).to_string()
}

/// One number if all the `values` are the same, and otherwise each of them. An infinite level is `none`.
fn each(values: impl Iterator<Item = f64>) -> String {
    let mut texts =
        Vec::from_iter(values.map(|own| if own.is_finite() { short(own) } else { "none".into() }));
    if texts.iter().all(|text| *text == texts[0]) {
        texts.truncate(1);
    }
    texts.join(", ")
}

/// The term sheet, with its times counted from the day of training.
pub fn terms(terms: &Terms) -> Vec<String> {
    let Terms { payoff, weights, maturity, observations, .. } = terms;
    let kind = if observations.is_empty() { "barrier option" } else { "note" };
    let payoff = payoff.name();
    let mut lines = vec![
        format!("a {kind} on {} assets, {payoff}, for {} years", weights.len(), short(*maturity)),
        format!("weights       {}", each(weights.iter().copied())),
    ];
    if !observations.is_empty() {
        let of = |part: fn(&pricer_core::contract::Observation) -> f64| each(observations.iter().map(part));
        let memory = if terms.memory { ", with memory" } else { "" };
        lines.extend([
            format!("observations  {}", of(|own| own.time)),
            format!(
                "coupon        {} at a level of {}{memory}",
                of(|own| own.coupon),
                of(|own| own.coupon_level)
            ),
            format!(
                "autocall      at a level of {}, with a premium of {}",
                of(|own| own.call_level),
                of(|own| own.premium)
            ),
            format!("settlement    {} years", short(terms.settlement)),
        ]);
    }
    if let Some(barrier) = &terms.barrier {
        let watched = match barrier.dates.as_deref() {
            None => "continuously".into(),
            Some([time]) if time == maturity => "at maturity".into(),
            Some(dates) => format!("on {} dates", dates.len()),
        };
        let [lower, upper] = barrier.levels.map(|level| each([level].into_iter()));
        lines.push(format!("barrier       lower {lower}, upper {upper}, watched {watched}"));
    }
    lines
}

/// The times, the spots and the markets that the network answers for.
pub fn ranges(model: &NoteModel) -> Vec<String> {
    let (outline, maturity, spots) = (&model.outline, model.terms.maturity, Layout::new(model.clone()).spots);
    let around =
        |middle: f64, [low, high]: [f64; 2]| format!("{} to {}", short(middle + low), short(middle + high));
    let moved = |quotes: &Quotes, range: [f64; 2]| match quotes.count() {
        1 => around(quotes.last(), range),
        count => format!("its {count} quotes, moved in parallel by {}", around(0.0, range)),
    };
    let both = |range: f64| [-range, range];
    let mut lines = vec![
        format!("time          the whole life of {} years", short(maturity)),
        format!("rate          {}", moved(&outline.rate, both(outline.ranges.rate))),
    ];
    if !model.terms.observations.is_empty() {
        lines.push(format!("funding       {}", around(outline.funding, both(outline.ranges.funding))));
    }
    if outline.assets.len() > 1 {
        lines
            .push(format!("correlation   each within {} of the recipe's", short(outline.ranges.correlation)));
    }
    for (index, asset) in outline.assets.iter().enumerate() {
        let [first, last] = [0.0, maturity].map(|elapsed| {
            let [low, high] = spots.factors(index, elapsed);
            format!("{low:.2} to {high:.2}")
        });
        lines.extend([
            format!("spots[{index}]      {first} times the recipe's at first, and {last} at maturity"),
            format!("vols[{index}]       {}", moved(&asset.vols, outline.vol_range(index))),
            format!("dividends[{index}]  {}", moved(&asset.yields, both(outline.ranges.yields))),
        ]);
    }
    lines
}

/// The errors that were measured.
pub fn errors(measured: &Measured) -> Vec<String> {
    let Measured { states, rms, largest, noise, answered, within_bar } = *measured;
    let [rms, largest, noise, answered, within_bar] =
        [rms, largest, noise, answered, within_bar].map(|own| 100.0 * own);
    vec![
        format!(
            "against paths on {states} fresh states, per 100: RMS {rms:.3}, largest {largest:.3}; the paths' noise is {noise:.3}"
        ),
        format!(
            "the network answers {answered:.1}% of them at the default tolerance; {within_bar:.1}% of its errors are within its bar"
        ),
    ]
}

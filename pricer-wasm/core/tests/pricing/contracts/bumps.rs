//! Differences between prices: a ladder's rungs take one method, and a digital may be bumped by 1%.

use super::*;
use pricer_core::contract::{Exercise, Kind};
use pricer_core::pricer::{BatchResult, Rungs, Source};

fn ladder(record: &Record, factors: &[f64]) -> BatchResult {
    MARKET.ladder(&record.clone().validate().unwrap(), Rungs::SpotFactors(factors), Method::Auto, false)
}

fn scaled(record: &Record, factor: f64) -> Record {
    let spots = record.spots.as_ref().map(|spots| spots.iter().map(|spot| spot * factor).collect());
    Record { spots, ..record.clone() }
}

#[test]
fn every_rung_takes_the_method_of_the_hardest() {
    let (factors, mut mixed) = ([0.4, 0.7, 1.0, 1.4, 2.5], 0);
    for record in contracts(Draw::Opposed, 40, 3) {
        let alone =
            factors.map(|factor| value(&scaled(&record, factor), Method::Auto, Detail::Price).unwrap());
        let hardest = alone.iter().map(|found| found.source).max_by_key(|&source| source as u8);
        let together = ladder(&record, &factors);
        assert_eq!(together.sources, [hardest; 5], "{record:?}");
        for (rung, found) in alone.iter().enumerate() {
            assert_near(
                together.prices[rung],
                found.price,
                together.error_bars[rung] + found.error_bar,
                &record,
            );
        }
        mixed += usize::from(alone.iter().any(|found| Some(found.source) != hardest));
    }
    assert!(mixed >= 5, "only {mixed} ladders had rungs that differ when they are priced alone");
}

/// A rung's price would otherwise depend on which rungs came before it.
#[test]
fn a_ladder_gives_the_same_prices_in_any_order() {
    let american = option(json!({"spots": [100], "vols": 0.3, "kind": "put"})).unwrap();
    let records =
        [Draw::Stress, Draw::Rainbow, Draw::Smile].into_iter().flat_map(|draw| contracts(draw, 8, 5));
    for record in records.chain([Record { exercise: Exercise::American, ..american }]) {
        let (rising, mut falling) = (ladder(&record, &[0.8, 1.0, 1.3]), ladder(&record, &[1.3, 1.0, 0.8]));
        falling.prices.reverse();
        assert_eq!(rising.prices, falling.prices, "{record:?}");
    }
}

#[test]
fn a_bump_of_one_percent_gives_a_digitals_gamma() {
    let second = |prices: &[f64]| prices[0] - 2.0 * prices[1] + prices[2];
    let (factors, mut judged) = ([0.99, 1.0, 1.01], [0; 2]);
    // A best-of or a worst-of takes Sobol points from six assets on.
    let sampled = contracts(Draw::Rainbow, 40, 7).filter(|record| record.spots.as_ref().unwrap().len() > 5);
    let records =
        [Draw::Market, Draw::Opposed, Draw::Rainbow].into_iter().flat_map(|draw| contracts(draw, 40, 3));
    for record in records.chain(sampled) {
        let record = Record { kind: Kind::DigitalCall, ..record };
        let bumped = |method| factors.map(|factor| price(&scaled(&record, factor), method));
        let (found, exact) = (second(&bumped(Method::Auto)), second(&bumped(Method::Reference)));
        if exact.abs() > 1e-4 {
            assert_near(found, exact, 0.05 * exact.abs(), &record);
            judged[usize::from(valued(&record).source == Source::Reference)] += 1;
        }
    }
    assert!(judged.iter().all(|&count| count >= 15), "{judged:?}");
}

/// The sampled difference that smiles make would have a jump, if one factor were not integrated exactly.
#[test]
fn a_bump_of_one_percent_gives_the_gamma_of_a_digital_with_smiles() {
    let smile = |vol: f64| json!({"strikes": [70, 100, 140], "values": [vol + 0.05, vol, vol - 0.02]});
    for (payoff, kind, strike) in [
        ("arithmetic", "digital-call", 125),
        ("geometric", "digital-put", 90),
        ("worst-of", "digital-call", 70),
        ("best-of", "digital-put", 160),
    ] {
        let changes = json!({"vols": [smile(0.2), smile(0.3), smile(0.25)], "payoff": payoff, "kind": kind, "strike": strike});
        let record = option(changes).unwrap();
        let second = |bump: f64| {
            let prices = [1.0 - bump, 1.0, 1.0 + bump].map(|factor| ladder(&record, &[factor]).prices[0]);
            (prices[0] - 2.0 * prices[1] + prices[2]) / (bump * bump)
        };
        assert_near(second(0.01), second(0.04), 0.1 * second(0.04).abs(), payoff);
        assert_agree(&valued(&record), &value(&record, Method::MonteCarlo, Detail::Price).unwrap(), payoff);
    }
}

//! Smiles: the fitted laws, and options on them.

use super::greeks::assert_differences;
use super::*;
use crate::accuracy::{rms, sample};
use deep_basket::measure::{self, Case};
use pricer_core::contract::{Kind, Payoff};
use pricer_core::error::ErrorKind::{InvalidInput, Limit};
use pricer_core::market::{CorrelationForm, Smile};
use pricer_core::pricer::Tolerance;
use pricer_core::reference::Effort;
use pricer_core::remark::{Quoted, Remark};
use rand::RngExt;
use rayon::prelude::*;

fn smiles(record: &mut Record) -> impl Iterator<Item = &mut Smile> {
    let Some(PerAsset::Mixed(quotes)) = &mut record.vols else { panic!("no smiles") };
    quotes.iter_mut().filter_map(|quote| if let Quote::Smile(smile) = quote { Some(smile) } else { None })
}

/// A skew about `spot`.
fn skew(spot: f64) -> Value {
    let strikes = [0.6, 0.8, 0.9, 1.0, 1.1, 1.25, 1.6].map(|share| share * spot);
    json!({"strikes": strikes, "values": [0.36, 0.3, 0.272, 0.25, 0.235, 0.225, 0.228]})
}

/// The cases' prices are those of the Heston laws that their quotes come from, so the errors include what
/// quotes leave open.
pub fn assert_smiles_accurate(cases: &[Case]) {
    for (tolerance, most_rms, most) in [(None, 4e-3, 2e-2), (Tolerance::new(1e-5).ok(), 1.5e-3, 1e-2)] {
        let miss = |case| measure::miss(&MARKET, Request::new(Method::Auto, tolerance), case);
        let errors: Vec<f64> = cases.par_iter().map(|case| miss(case).unwrap().unwrap().price).collect();
        let (rms, max) = (rms(errors.iter().copied()), errors.iter().fold(0.0, |most, e| e.abs().max(most)));
        assert!(rms <= most_rms && max <= most, "at {tolerance:?}: RMS {rms}, max {max}");
    }
}

#[test]
fn independent_prices() {
    assert_smiles_accurate(&sample("smile"));
}

#[test]
fn one_asset_struck_at_a_quote_has_that_quotes_volatility() {
    let random = &mut stream(Purpose::Evaluation, 15, 0);
    for record in contracts(Draw::Market, 150, 1) {
        let mut record = deep_basket::draws::with_smiles(random, Record { weights: None, ..record });
        let smile = smiles(&mut record).next().unwrap().clone();
        for (&strike, &vol) in smile.strikes.iter().zip(&smile.vols) {
            let found =
                value(&Record { strike: Some(strike), ..record.clone() }, Method::Auto, Detail::Price);
            assert_near(found.unwrap().implied_vol.unwrap(), vol, 1e-4, (strike, &record));
        }
    }
}

#[test]
fn flat_smiles_give_the_price_at_flat_volatilities() {
    for mut record in contracts(Draw::Smile, 100, 8) {
        let vols = record.clone().validate().unwrap().market.vols;
        for smile in smiles(&mut record) {
            smile.vols.fill(0.3);
        }
        let Some(PerAsset::Mixed(quotes)) = &record.vols else { unreachable!() };
        let flat = |(quote, vol)| if matches!(quote, &Quote::Smile(_)) { 0.3 } else { vol };
        let plain = Record {
            vols: Some(PerAsset::Each(quotes.iter().zip(vols).map(flat).collect())),
            ..record.clone()
        };
        assert_agree(&valued(&record), &valued(&plain), &record);
    }
}

#[test]
fn the_bar_holds_against_monte_carlo_and_a_longer_run() {
    let quick = MARKET.clone().with_effort(Effort { operations: 2e8, ..Effort::default() });
    let is_outside = |record: &Record| {
        let trade = record.clone().validate().unwrap();
        let [usual, long, sampled] = [Method::Auto, Method::Reference, Method::MonteCarlo]
            .map(|method| quick.value(&trade, method, Detail::Price).unwrap());
        assert_near(long.price, sampled.price, 1.3 * (long.error_bar + sampled.error_bar) + 1e-11, record);
        (usual.price - long.price).abs() > usual.error_bar + 0.5 * long.error_bar + 1e-11
    };
    let outside: Vec<Record> =
        Vec::from_iter(contracts(Draw::Smile, 200, 8)).into_par_iter().filter(is_outside).collect();
    assert!(outside.len() <= 2, "{outside:?}");
}

#[test]
fn noisy_quotes_keep_parity_and_a_price_that_falls_and_is_convex_in_the_strike() {
    let priced =
        Vec::from_iter(contracts(Draw::Smile, 160, 5).zip(0..)).into_par_iter().filter(|(record, seed)| {
            let (mut record, random) = (record.clone(), &mut stream(Purpose::Evaluation, 16, *seed));
            let noise = [1e-4, 1e-3, 5e-3, 0.05][*seed as usize % 4];
            for vol in smiles(&mut record).flat_map(|smile| &mut smile.vols) {
                *vol = (*vol + noise * random.random_range(-1.0..1.0)).max(0.01);
            }
            let trade = match record.clone().validate() {
                Ok(trade) => trade,
                Err(error) => {
                    assert!(
                        noise > 1e-3 && error.to_string().contains("large arbitrage"),
                        "{error}: {record:?}"
                    );
                    return false;
                }
            };
            let (strike, step) = (trade.contract.strike, 0.05 * trade.size());
            let at = |kind, steps: f64| {
                valued(&Record { kind, strike: Some(strike + steps * step), ..record.clone() })
            };
            let (calls, puts) = (
                [0.0, 1.0, 2.0].map(|steps| at(Kind::Call, steps)),
                [0.0, 2.0].map(|steps| at(Kind::Put, steps)),
            );
            let bars = 2.0 * calls.iter().chain(&puts).map(|found| found.error_bar).sum::<f64>() + 1e-10;
            let [low, middle, high] = calls.each_ref().map(|found| found.price);
            assert!(
                low + bars >= middle && middle + bars >= high && low + high + bars >= 2.0 * middle,
                "{record:?}"
            );
            let discount = trade.market.log_discount(trade.contract.maturity, Default::default()).value.exp();
            assert_near((low - puts[0].price) - (high - puts[1].price), 2.0 * step * discount, bars, &record);
            if record.payoff == Payoff::Arithmetic {
                let flat =
                    |kind| valued(&Record { kind, vols: Some(PerAsset::All(0.0)), ..record.clone() }).price;
                assert_near(low - puts[0].price, flat(Kind::Call) - flat(Kind::Put), bars, &record);
            }
            true
        });
    assert!(priced.count() > 110);
}

#[test]
fn the_greeks_are_the_derivatives_of_the_price_as_each_smile_moves_with_its_forward() {
    let sharp = MARKET.clone().with_effort(Effort { tolerance: 1e-9, operations: 3e8, ..Effort::default() });
    for changes in [
        json!({}),
        json!({"weights": [1, -0.5, -0.4], "strike": -8}),
        json!({"payoff": "worst-of", "kind": "put"}),
    ] {
        let mut case = changes;
        (case["vols"], case["dividends"]) = (json!([skew(90.0), 0.3, skew(120.0)]), json!([0.01, 0, 0.03]));
        let today = option(case.clone()).unwrap().validate().unwrap();
        assert_differences(&case, [1e-2, 3e-2], &|mut record| {
            let moved = record.clone().validate().unwrap();
            for (smile, asset) in smiles(&mut record).zip([0, 2]) {
                let [from, to] =
                    [&today, &moved].map(|trade| trade.market.forward(asset, trade.contract.maturity));
                smile.strikes.iter_mut().for_each(|strike| *strike *= to / from);
            }
            sharp.value(&record.validate().unwrap(), Method::Reference, Detail::CrossGammas).unwrap()
        });
    }
}

#[test]
fn a_price_with_smiles_gives_its_correlation_back() {
    for strike in [85, 105, 125] {
        let record =
            option(json!({"vols": [skew(90.0), skew(105.0), skew(120.0)], "strike": strike})).unwrap();
        let found = MARKET.implied_correlation(record.clone(), valued(&record).price, None).unwrap();
        assert_near(found, 0.4, 5e-3, strike);
        let flat = Record {
            correlation: Some(CorrelationForm::Flat(0.4)),
            vols: Some(PerAsset::All(0.25)),
            ..record.clone()
        };
        assert!((valued(&flat).price - valued(&record).price).abs() > 0.05, "the smiles count at {strike}");
    }
}

#[test]
fn a_small_arbitrage_is_noted_and_bad_smiles_are_refused() {
    let quoted =
        |strikes: Value, values: Value| json!({"vols": [0.2, {"strikes": strikes, "values": values}, 0.2]});
    let close = || json!([90, 100, 104, 105, 106, 110, 120]);
    let notes = changed(quoted(close(), json!([0.25, 0.25, 0.25, 0.253, 0.25, 0.25, 0.25]))).notes;
    assert!(
        matches!(
            notes[..],
            [Remark::QuoteLeftOut { quote: Quoted { asset: 1, strike: 105.0, .. }, change: 0.1..0.14, .. }]
        ),
        "{notes:?}"
    );

    for (changes, kind, field, words) in [
        (
            quoted(close(), json!([0.25, 0.5, 0.25, 0.4, 0.1, 0.45, 0.25])),
            InvalidInput,
            "vols",
            "vols[1] has a large arbitrage: no fit comes near",
        ),
        (quoted(json!([90, 100]), json!([0.2, 0.2])), InvalidInput, "vols", "from 3 to 2000"),
        (quoted(json!(Vec::from_iter(1..2002)), json!(vec![0.2; 2001])), Limit, "vols", "from 3 to 2000"),
        (quoted(json!([90, 110, 100]), json!([0.2, 0.2, 0.2])), InvalidInput, "vols", "rising order"),
        (quoted(json!([90, 100, 110]), json!([25, 24, 23])), Limit, "vols", "25% is written 0.25"),
        (quoted(json!([0.9, 1, 1.1]), json!([0.2, 0.2, 0.2])), InvalidInput, "vols", "asset's own price"),
    ] {
        let error = option(changes.clone()).and_then(Record::validate).unwrap_err();
        assert!(
            error.kind == kind && error.field == field && error.to_string().contains(words),
            "{changes}: {error:?}"
        );
    }
}

//! The shipped network of the Phoenix: what it answers, what it leaves to the paths, and its Greeks.

use super::watched::{phoenix, priced, with, within};
use super::*;
use deep_basket::measure;
use deep_basket::note::Spread;
use deep_basket::recipe::Recipe;
use pricer_core::error::ErrorKind::{BadModel, OutOfDomain};
use pricer_core::model::{Family, Model};
use pricer_core::pricer::{Rungs, Source, Tolerance};
use pricer_core::route::Trade;
use rayon::prelude::*;

pub static PHOENIX: LazyLock<Pricer> = LazyLock::new(|| deep_basket::models::load("phoenix").unwrap());

fn trade(json: &Value) -> Trade {
    deep_basket::json::record(json).unwrap().validate().unwrap()
}

#[track_caller]
fn by_model(json: &Value, detail: Detail) -> Valuation {
    PHOENIX.value(&trade(json), Method::Auto, detail).unwrap()
}

/// The Phoenix after 1.9 years, with two coupons missed.
fn aged(changes: Value) -> Value {
    let later = json!({
        "maturity": 1.1, "observations": {"times": [0.1, 0.35, 0.6, 0.85, 1.1]}, "coupon": {"missed": 0.05},
        "spots": [92, 36, 17], "vols": [0.3, 0.26, 0.4], "rate": 0.025, "correlation": 0.45,
    });
    with(&phoenix(later), changes)
}

/// Seeded states from the note's whole life.
fn states(count: u64) -> Vec<Trade> {
    let recipe = Recipe::parse(&PHOENIX.model().recipe).unwrap();
    let note = recipe.note().unwrap().1;
    let drawn = |index| note.draw(&mut stream(Purpose::Evaluation, 2626, index), Spread::Likely);
    (0..count).map(|index| note.trade_at(&drawn(index)).unwrap()).collect()
}

#[test]
fn fresh_states_have_the_paths_prices_and_deltas() {
    let miss = |state: Trade| {
        let case = measure::by_paths(&PHOENIX, state, Tolerance::new(2e-4).unwrap()).unwrap();
        measure::miss(&PHOENIX, Method::Auto, &case).unwrap().unwrap()
    };
    let misses: Vec<_> = states(200).into_par_iter().map(miss).collect();
    assert_phoenix_accurate(&misses);
    assert!(accuracy::rms(misses.iter().filter_map(|miss| miss.delta)) <= 0.01);
}

/// The accuracy that the manual gives for the shipped model.
#[track_caller]
pub fn assert_phoenix_accurate(misses: &[measure::Miss]) {
    let answered = misses.iter().filter(|miss| miss.source == Source::Network).count();
    let rms = accuracy::rms(misses.iter().map(|miss| miss.price));
    assert!(100 * answered >= 95 * misses.len() && rms <= 0.03, "{answered} answered, with an RMS of {rms}");
    error_bars::assert_covered(misses, "the Phoenix");
}

#[test]
fn the_same_note_is_answered_however_it_is_written() {
    let matrix = json!([[1, 0.4, 0.7], [0.4, 1, 0.5], [0.7, 0.5, 1]]);
    let cases = [
        phoenix(json!({})),
        phoenix(json!({"initial": "-", "spots": [7, 8000, 0.3], "notional": 1e6})),
        phoenix(json!({"maturity": 1.5, "observations": {"count": 6}, "funding": 0.01})),
        phoenix(
            json!({"vols": [0.35, 0.2, 0.45], "rate": 0.055, "dividends": [0.01, 0.04, 0], "correlation": 0.75}),
        ),
        aged(json!({"correlation": matrix})),
        aged(json!({"observations": {"times": [0.1001, 0.3499, 0.6, 0.8501, 1.1]}})),
        // A day from a call, and a day from maturity next to the barrier.
        aged(
            json!({"maturity": 0.2527, "observations": {"times": [0.0027, 0.2527]}, "spots": [101, 50.2, 25]}),
        ),
        aged(json!({"maturity": 0.0027, "observations": {"count": 1}, "spots": [80, 30.2, 15]})),
        // An observation that falls today is made first.
        aged(json!({"maturity": 0.5, "observations": {"times": [0, 0.25, 0.5]}})),
    ];
    for json in cases {
        let found = PHOENIX.value(&trade(&json), within(Method::Auto, 2e-3), Detail::Price).unwrap();
        let exact = MARKET.value(&trade(&json), within(Method::MonteCarlo, 4e-4), Detail::Price).unwrap();
        assert!(found.source == Source::Network && found.notes.is_empty(), "{json}: {found:?}");
        assert_near(found.price, exact.price, found.error_bar + exact.error_bar, json.to_string());
    }
}

#[test]
fn what_the_network_does_not_cover_goes_to_the_paths_with_the_reason() {
    let smile = json!({"strikes": [60, 80, 100, 120], "values": [0.32, 0.28, 0.25, 0.24]});
    let cases = [
        (phoenix(json!({"coupon": {"amount": 0.0251}})), "other terms"),
        (phoenix(json!({"coupon": {"memory": false}})), "other terms"),
        (phoenix(json!({"coupon": {"level": 0.75}})), "other terms"),
        (phoenix(json!({"autocall": {"premium": 0.001}})), "other terms"),
        (phoenix(json!({"barrier": {"lower": 0.61}})), "other terms"),
        (phoenix(json!({"barrier": {"monitoring": "daily"}})), "other terms"),
        (phoenix(json!({"barrier": {"touched": true}})), "other terms"),
        (phoenix(json!({"barrier": "-"})), "other terms"),
        (phoenix(json!({"redemption": {"floor": 0.1}})), "other terms"),
        (phoenix(json!({"payoff": "best-of"})), "other terms"),
        (phoenix(json!({"weights": [1, 1, 1.01]})), "other terms"),
        (phoenix(json!({"settlement": 0.01})), "other terms"),
        (phoenix(json!({"average": {"count": 3}})), "other terms"),
        (phoenix(json!({"maturity": 2.9})), "other terms"),
        (phoenix(json!({"maturity": 3.25, "observations": {"count": 13}})), "other terms"),
        (phoenix(json!({"spots": [1, 1], "initial": "-", "vols": 0.3, "dividends": 0.02})), "other terms"),
        // The observation in 0.1 years has been left out.
        (aged(json!({"observations": {"times": [0.35, 0.6, 0.85, 1.1]}})), "other terms"),
        (phoenix(json!({"vols": [0.25, 0.41, 0.35]})), "vols[1] has moved by 0.11"),
        (phoenix(json!({"rate": 0.01})), "rate has moved by -0.025"),
        (phoenix(json!({"funding": 0.02})), "funding has moved"),
        (phoenix(json!({"dividends": [0.02, 0.03, 0.03]})), "dividends[2] has moved"),
        (phoenix(json!({"correlation": 0.3})), "correlation has moved"),
        (phoenix(json!({"vols": [smile, 0.3, 0.35]})), "vols[0] is not what it was trained on"),
        (phoenix(json!({"rate": {"times": [1, 3], "values": [0.03, 0.035]}})), "rate is not what"),
        (
            phoenix(json!({"dividends": [{"times": [1], "amounts": [2]}, 0.03, 0.01]})),
            "dividends[0] is not what",
        ),
        (
            phoenix(json!({"quanto": [null, {"rate": 0.035, "vol": 0.1, "correlation": 0.3}, null]})),
            "quanto[1]",
        ),
        (phoenix(json!({"spots": [15, 50, 20]})), "the spots are beyond"),
        (
            aged(json!({"maturity": 0.2501, "observations": {"times": [0.0001, 0.2501]}})),
            "within three hours",
        ),
        (aged(json!({"coupon": {"missed": 3}})), "times the tolerance"),
    ];
    cases.par_iter().for_each(|(json, reason)| {
        let found = by_model(json, Detail::Price);
        assert_eq!((found.price, found.source), (priced(json).price, Source::Reference), "{json}");
        assert!(found.notes.iter().any(|note| note.text().contains(reason)), "{reason}: {:?}", found.notes);
        let refusal = PHOENIX.value(&trade(json), Method::Network, Detail::Price).unwrap_err();
        assert_eq!(refusal.kind, OutOfDomain, "{json}");
    });
    let tight = PHOENIX.value(&trade(&aged(json!({}))), within(Method::Auto, 1e-4), Detail::Price).unwrap();
    assert!(tight.source == Source::Reference && tight.error_bar <= 0.01, "{tight:?}");
}

#[test]
fn everything_else_goes_to_the_default_model() {
    let basket = option(json!({})).unwrap().validate().unwrap();
    let [own, usual] =
        [&PHOENIX, &MARKET].map(|pricer| pricer.value(&basket, Method::Auto, Detail::Price).unwrap());
    assert!(own.price == usual.price && own.notes.is_empty());
    let error = deep_basket::models::load_all(&["phoenix", "paper-2"]).unwrap_err();
    assert!(format!("{error:#}").contains("load it alone"), "{error:#}");
}

#[test]
fn every_greek_is_that_of_the_paths() {
    let json = aged(json!({"notional": 1000}));
    let found = by_model(&json, Detail::CrossGammas);
    let exact = MARKET.value(&trade(&json), within(Method::Reference, 1e-4), Detail::CrossGammas).unwrap();
    assert_eq!(found.source, Source::Network);
    let [own, other] = [&found, &exact].map(|valuation| valuation.greeks.clone().unwrap());
    let lists = [
        ("deltas", found.deltas, exact.deltas, 0.03),
        ("gammas", own.gammas, other.gammas, 0.1),
        ("cross gammas", found.cross_gammas, exact.cross_gammas, 0.1),
        ("vegas", own.vegas, other.vegas, 0.03),
        ("theta", vec![own.theta], vec![other.theta], 0.05),
        ("rho", vec![own.rho], vec![other.rho], 0.1),
        ("cega", vec![own.cega], vec![other.cega], 0.1),
    ];
    for (name, found, exact, share) in lists {
        let largest = exact.iter().fold(0.0, |largest: f64, own| largest.max(own.abs()));
        assert_eq!(found.len(), exact.len());
        found
            .iter()
            .zip(&exact)
            .for_each(|(&found, &exact)| assert_near(found, exact, share * largest, name));
    }
}

#[test]
fn rows_in_lanes_have_the_prices_of_single_calls() {
    let mut rows = states(70);
    rows.insert(3, trade(&phoenix(json!({"rate": 0.1}))));
    let batch = PHOENIX.each(3, rows.len(), &|row| Ok(rows[row].clone()), Method::Auto.into());
    for (row, state) in rows.iter().enumerate() {
        let alone = PHOENIX.value(state, Method::Auto, Detail::Price).unwrap();
        assert_near(batch.prices[row], alone.price, 1e-4, row);
        assert_eq!(batch.sources[row], Some(alone.source));
        assert_eq!(batch.notes.iter().filter(|note| note.0 == row).count(), alone.notes.len());
    }
}

#[test]
fn a_ladder_has_one_method_for_all_its_rungs() {
    let (note, request) = (trade(&aged(json!({}))), within(Method::Auto, 2e-3));
    let near = PHOENIX.ladder(&note, Rungs::SpotFactors(&[0.8, 0.9, 1.0, 1.1]), request, true);
    assert!(near.sources.iter().all(|&source| source == Some(Source::Network)) && near.prices.is_sorted());
    assert_near(near.greeks[2 * 12], by_model(&aged(json!({})), Detail::Greeks).deltas[0], 1e-4, "delta");
    let far = PHOENIX.ladder(&note, Rungs::SpotFactors(&[1.0, 0.02]), request, false);
    assert!(far.sources.iter().all(|&source| source == Some(Source::Reference)), "{far:?}");
    assert!(far.notes.iter().any(|(row, note)| *row == 0 && note.text().contains("every row")), "{far:?}");
}

/// The stored note has a surface, calls, coupons with memory and a continuous barrier, so every closed form counts.
#[test]
fn a_stored_note_opens_whole_and_prices_as_it_did() {
    let bytes = std::fs::read(in_project("tests/fixtures/note-v3.bin")).unwrap();
    let model = Model::from_bytes(&bytes).unwrap();
    assert_eq!(model.to_bytes().unwrap(), bytes);
    let recipe = Recipe::parse(&model.recipe).unwrap();
    assert_eq!(recipe.shape(), model.shape);
    let (pricer, note) = (Pricer::new(model.clone()).unwrap(), &recipe.note().unwrap().1.trade);
    let found = pricer.value(note, within(Method::Network, 1.0), Detail::Price).unwrap();
    assert_near(found.price, 91.658_882, 1e-4, &found);
    assert_near(found.error_bar, 2.923_792, 1e-4, &found);

    // A surface may move in parallel, and in no other way.
    for (tilt, is_answered) in [(0.0, true), (0.001, false)] {
        let mut moved = note.clone();
        moved.market.change_surfaces(&|_, surface| {
            surface.smiles.iter_mut().for_each(|smile| smile.shift(0.03));
            surface.smiles[1].vols[0] += tilt;
        });
        assert_eq!(pricer.value(&moved, within(Method::Network, 1.0), Detail::Price).is_ok(), is_answered);
    }

    let changes: [fn(&mut pricer_core::model::note::NoteModel); 4] = [
        |note| note.terms.weights.push(1.0),
        |note| note.outline.correlation.clear(),
        |note| note.terms.maturity = f64::NAN,
        |note| note.terms.barrier = None,
    ];
    for change in changes {
        let mut model = model.clone();
        let Family::Note(note) = &mut model.family else { panic!("{:?}", model.family) };
        change(note);
        assert_eq!(Pricer::new(model).unwrap_err().kind, BadModel);
    }
}

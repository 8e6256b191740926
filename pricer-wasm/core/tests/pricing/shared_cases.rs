//! The whole files of priced cases, which are not part of the project. `make cases` runs these
//! tests, and names the files' folder in `CASES`.

use super::accuracy::{assert_accurate, assert_greeks, assert_published, misses};
use super::error_bars::assert_covered;
use super::*;
use deep_basket::measure::{self, Case, Miss};
use pricer_core::pricer::Tolerance;
use rayon::prelude::*;

fn path(name: &str) -> PathBuf {
    Path::new(&std::env::var_os("CASES").expect("CASES names the folder of priced cases")).join(name)
}

fn cases(name: &str) -> Vec<Case> {
    measure::read(&path(&format!("{name}.jsonl.gz"))).unwrap()
}

#[test]
#[ignore = "run by `make cases`"]
fn each_set_has_its_accuracy_and_its_bars() {
    for (name, by_network, most_rms, most) in [
        ("market", 0.9995, 3e-4, 5e-3),
        ("paper", 1.0, 1e-4, 1e-3),
        ("hard", 0.95, 2e-3, 1e-2),
        ("stress", 0.8, 1.5e-3, 1e-2),
    ] {
        let misses = misses(&cases(name));
        assert_accurate(name, &misses, by_network, most_rms, most);
        assert_covered(&misses, name);
        if name == "market" {
            assert_greeks(&misses);
        }
    }
}

#[test]
#[ignore = "run by `make cases`"]
fn each_set_of_contracts_has_its_accuracy_and_its_bars() {
    for name in ["spread", "asian", "terms"] {
        super::contracts::assert_contracts_accurate(name, &cases(name));
    }
    super::contracts::assert_extremes_accurate(&cases("rainbow"));
    super::contracts::assert_smiles_accurate(&cases("smile"));
}

#[test]
#[ignore = "run by `make cases`"]
fn american_options_have_their_prices_their_greeks_and_their_implied_volatilities() {
    use super::accuracy::rms;
    let (mut one, mut two, mut vol_errors) = (Vec::new(), Vec::new(), Vec::new());
    for (case, row) in cases("american").iter().zip(rows("american")) {
        let found = MARKET.value(&case.option, Method::Auto, Detail::Greeks).unwrap();
        let (greeks, miss) =
            (found.greeks.unwrap(), measure::miss(&MARKET, Method::Auto, case).unwrap().unwrap());
        assert!(greeks.theta <= 0.0, "{row}");
        if case.option.assets() == 1 && greeks.vegas[0] > 5.0 {
            let record = deep_basket::json::record(&row["option"]).unwrap();
            let implied = pricer_core::pricer::implied_vol(record, case.expected.price).unwrap();
            vol_errors.push(implied - case.option.market.vols[0]);
        }
        if case.option.assets() == 1 { &mut one } else { &mut two }.push(miss);
    }
    assert_accurate("american", &one, 0.98, 5e-4, 5e-3);
    assert_covered(&one, "american");
    let [deltas, gammas] = [|own: &Miss| own.delta.unwrap(), |own: &Miss| own.gamma.unwrap()]
        .map(|part| rms(two.iter().map(part)));
    let vols = rms(vol_errors.iter().copied());
    println!("implied volatilities {vols:e} of {}, deltas {deltas:e}, gammas {gammas:e}", vol_errors.len());
    assert!(vol_errors.len() > 100 && vols <= 1e-4 && deltas <= 3e-3 && gammas <= 4e-4);
}

#[test]
#[ignore = "run by `make cases`"]
fn the_bar_holds_at_the_edges() {
    assert_covered(&misses(&cases("edge")), "edge");
}

#[test]
#[ignore = "run by `make cases`"]
fn each_set_of_contracts_has_its_greeks() {
    for name in ["terms", "asian", "spread"] {
        super::contracts::assert_greeks_accurate(name, &cases(name));
    }
}

#[test]
#[ignore = "run by `make cases`"]
fn published_values_of_contracts() {
    let text = std::fs::read_to_string(path("published-contracts.jsonl")).unwrap();
    let rows = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let mut widths = Vec::new();
    for row in rows {
        let trade = deep_basket::json::record(&row["option"]).unwrap().validate().unwrap();
        let found = MARKET.value(&trade, Method::Auto, Detail::Price).unwrap();
        let [published, tolerance] = ["price", "tolerance"].map(|key| row[key].as_f64().unwrap());
        assert_near(found.price, published, tolerance + found.error_bar, &row);
        let share = if trade.contract.product.is_digital() || found.early.is_some() { 1e-3 } else { 1e-4 };
        widths.push(found.error_bar / (share * trade.size()));
    }
    assert!(widths.len() > 130 && widths.iter().all(|&width| width <= 3.0), "{widths:?}");
    assert!(widths.iter().filter(|&&width| width > 1.0).count() <= 2, "{widths:?}");
}

#[test]
#[ignore = "run by `make cases`"]
fn barriers_and_notes_have_their_bars_and_their_chances_of_a_call() {
    for name in ["barrier", "note", "phoenix"] {
        for tolerance in [None, Tolerance::new(2e-4).ok()] {
            let request = Request::new(Method::Auto, tolerance);
            let miss = |case: &Case| measure::miss(&MARKET, request, case).unwrap().unwrap();
            let misses: Vec<Miss> = cases(name).par_iter().map(miss).collect();
            assert_covered(&misses, (name, tolerance));
            assert!(name == "barrier" || misses.iter().any(|miss| miss.autocall.is_some()), "{name}");
            for (miss, line) in misses.iter().zip(1..) {
                let holds = miss.width <= 1.0 && miss.autocall.is_none_or(|error| error.abs() <= 0.015);
                assert!(holds, "{name} line {line} at {tolerance:?}: {miss:?}");
            }
        }
    }
}

#[test]
#[ignore = "run by `make cases`"]
fn the_phoenix_has_its_accuracy_by_its_own_network() {
    let miss = |case: &Case| measure::miss(&note_networks::PHOENIX, Method::Auto, case).unwrap().unwrap();
    note_networks::assert_phoenix_accurate(&cases("phoenix").par_iter().map(miss).collect::<Vec<_>>());
}

#[test]
#[ignore = "run by `make cases`"]
fn published_values_of_barriers() {
    let text = std::fs::read_to_string(path("published-barriers.jsonl")).unwrap();
    assert!(text.lines().count() > 60, "only {} rows", text.lines().count());
    for row in text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let record = deep_basket::json::record(&row["option"]).unwrap();
        let [published, allowed] = ["price", "tolerance"].map(|key| row[key].as_f64().unwrap());
        for tolerance in [None, Tolerance::new(2e-4).ok()] {
            let found = value(&record, Request::new(Method::Auto, tolerance), Detail::Price).unwrap();
            assert_near(found.price, published, allowed, &row);
        }
    }
}

#[test]
#[ignore = "run by `make cases`"]
fn the_papers_models_have_its_accuracy() {
    super::paper::assert_papers_accuracy(&cases("paper"));
}

#[test]
#[ignore = "run by `make cases`"]
fn published_values() {
    let row = |line: &str| {
        let mut row: Value = serde_json::from_str(line).unwrap();
        let [price, tolerance, grade, ..] = ["price", "tolerance", "grade", "source", "method"]
            .map(|key| row.as_object_mut().unwrap().remove(key).unwrap());
        (grade != "approximation")
            .then(|| (row, price.as_f64().unwrap(), tolerance.as_f64().unwrap(), grade == "exact"))
    };
    let rows: Vec<_> =
        std::fs::read_to_string(path("published.jsonl")).unwrap().lines().filter_map(row).collect();
    assert!(rows.len() > 50, "only {} rows", rows.len());
    assert_published(rows);
}

/// The rows of a file of cases, as they stand.
fn rows(name: &str) -> Vec<Value> {
    let file = flate2::read::GzDecoder::new(std::fs::File::open(path(&format!("{name}.jsonl.gz"))).unwrap());
    serde_json::Deserializer::from_reader(file).into_iter().map(|row| row.unwrap()).collect()
}

#[test]
#[ignore = "run by `make cases`"]
fn sharp_smiles_are_met_and_their_prices_do_not_jump() {
    assert!(rows("sharp").len() > 60);
    rows("sharp").par_iter().for_each(|row| {
        let (found, is_exact) = (super::watched::priced(&row["option"]), row["style"] != "ticks");
        assert_near(
            found.price,
            row["expected"]["price"].as_f64().unwrap(),
            if is_exact { 5e-4 } else { 1.5e-3 },
            row,
        );
        assert!(!is_exact || found.notes.iter().all(|note| !note.text().contains("arbitrage")), "{found:?}");
        super::surfaces::assert_no_jump(&row["option"]);
        super::surfaces::assert_gamma_of_bump(&row["option"]);
    });
}

#[test]
#[ignore = "run by `make cases`"]
fn notes_on_surfaces_have_the_prices_of_the_local_volatility_behind_their_quotes() {
    let errors = Vec::from_iter(misses(&cases("surface")).iter().map(|miss| miss.price.abs()));
    let rms = super::accuracy::rms(errors.iter().copied());
    assert!(
        errors.len() >= 30 && rms <= 0.07 && errors.iter().all(|&error| error <= 0.25),
        "RMS {rms}: {errors:?}"
    );
}

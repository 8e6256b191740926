//! Exposure against the laws and closed forms that it must obey.

use crate::program::{BOOK, Ran, assert_near, finish, run, start};

const HEADER: &str = "id,kind,strike,maturity,rate,quantity,asset,spot,weight,vol,dividend,correlation\n";

/// The book's three-asset call.
fn bought() -> String {
    BOOK.lines().take(4).map(|row| format!("{row}\n")).collect()
}

fn one_asset(strike: f64, years: f64, spot: f64, vol: f64) -> String {
    format!("{HEADER}A,call,{strike},{years},0.04,1,Tern,{spot},1,{vol},0.01,\n")
}

fn value(book: &str) -> f64 {
    run("price -", book).column("value").iter().sum()
}

/// Holds an estimate within four of its standard errors, and today's within rounding.
#[track_caller]
pub fn assert_estimates(ran: &Ran, field: &str, date: usize, expected: f64) {
    let error = ran.column(&format!("{field}_std_error"))[date];
    assert!(error < 0.03 * expected, "an error of {error} tests nothing of {expected}");
    assert_near(ran.column(field)[date], expected, 4.0 * error + 1e-6 * expected);
}

#[test]
fn a_bought_options_discounted_exposure_is_its_price_on_every_date() {
    let (ran, price) =
        (run("exposure - --dates 8 --hazard-rate 5% --recovery 30%", bought()), value(&bought()));
    assert_eq!(ran.column("time"), [0.0, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75, 2.0]);
    for (date, time) in ran.column("time").into_iter().enumerate() {
        assert_estimates(&ran, "discounted_ee", date, price);
        assert_estimates(&ran, "ee", date, price * (0.035 * time).exp());
    }
    assert_estimates(&ran, "cva", 8, 0.7 * price * (1.0 - (-0.05f64 * 2.0).exp()));
}

#[test]
fn every_kind_of_payoff_is_on_average_worth_its_price() {
    for (kind, payoff) in [("put", "arithmetic"), ("call", "geometric"), ("put", "geometric")] {
        let option = serde_json::json!({
            "kind": kind, "payoff": payoff, "strike": 100, "maturity": 1, "rate": 0.04,
            "spots": [90, 115], "weights": [0.6, 0.4], "vols": [0.4, 0.25], "correlation": 0.2,
        });
        let price = run("price -", option.to_string()).column("price")[0];
        assert_estimates(&run("exposure - --dates 1", option.to_string()), "discounted_ee", 1, price);
    }
}

#[test]
fn standard_errors_match_the_spread_between_seeds() {
    let seeded =
        |seed| run(&format!("exposure - --dates 2 --paths 1000 --hazard-rate 2% --seed {seed}"), bought());
    let runs: Vec<Ran> = (0..40).map(seeded).collect();
    for field in ["ee", "pfe_95", "cva"] {
        let last = |field: &str| runs.iter().map(|ran| ran.column(field)[2]).collect::<Vec<_>>();
        let (values, errors) = (last(field), last(&format!("{field}_std_error")));
        let mean = values.iter().sum::<f64>() / 40.0;
        let spread = (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / 39.0).sqrt();
        assert_near(spread / (errors.iter().sum::<f64>() / 40.0), 1.0, 0.35);
    }
}

#[test]
fn one_assets_quantiles_are_the_prices_at_its_own() {
    let ran =
        run("exposure - --dates 4 --quantiles 0.75,97.5% --paths 20000", one_asset(100.0, 1.0, 105.0, 0.3));
    for (field, normal_quantile) in [("pfe_75", 0.674_489_75), ("pfe_97.5", 1.959_963_98)] {
        for (date, time) in ran.column("time").into_iter().enumerate() {
            let spot = 105.0 * ((0.04 - 0.01 - 0.045) * time + 0.3 * time.sqrt() * normal_quantile).exp();
            assert_estimates(&ran, field, date, value(&one_asset(100.0, 1.0 - time, spot, 0.3)));
        }
    }
}

#[test]
fn opposite_positions_net_to_zero() {
    let sold = bought().replace("ENERGY-3", "SOLD").replace(",1000,", ",-1000,");
    let ran = run("exposure - --dates 4 --paths 500 --hazard-rate 5%", bought() + &sold);
    for field in ["ee", "discounted_ee", "pfe_99", "cva"] {
        assert_eq!(ran.column(field), [0.0; 5]);
    }
}

#[test]
fn an_option_counts_until_its_expiry_and_not_after() {
    let ran = run("exposure - --dates 2 --horizon 2 --hazard-rate 10%", one_asset(100.0, 0.3, 105.0, 0.3));
    assert_eq!(ran.column("time"), [0.0, 0.3, 1.0, 2.0]);
    assert_eq!(ran.column("ee")[2..], [0.0, 0.0]);
    assert_estimates(
        &ran,
        "cva",
        3,
        0.6 * value(&one_asset(100.0, 0.3, 105.0, 0.3)) * (1.0 - (-0.03f64).exp()),
    );
}

/// Long one asset and short another is exposed to `max(A - B, 0)`, whose value Margrabe gives:
/// that of a call on A, struck at B's forward, at the volatility of their ratio.
#[test]
fn different_options_assets_move_together_as_told() {
    let book =
        format!("{HEADER}A,call,0,1,0.04,1,Tern,105,1,0.3,0.01,\nB,call,0,1,0.04,-1,Wren,100,1,0.2,0.04,\n");
    for (flag, rho) in [("--other-correlation 0.6", 0.6), ("--correlation-range -0.5:-0.5", -0.5)] {
        let vol = f64::sqrt(0.09 + 0.04 - 2.0 * rho * 0.06);
        let ran = run(&format!("exposure - --dates 3 {flag}"), &book);
        assert_estimates(&ran, "discounted_ee", 3, value(&one_asset(100.0, 1.0, 105.0, vol)));
    }
}

#[test]
fn drawn_parameters_give_the_mean_price_over_their_range() {
    let midpoints = |low: f64| (0..64).map(move |cell| low + 0.4 * (f64::from(cell) + 0.5) / 64.0);
    for (flag, book, books) in [
        (
            "--vol-range tern=10%:50% --vol-range 1:2",
            one_asset(100.0, 1.0, 105.0, 0.9),
            Vec::from_iter(midpoints(0.1).map(|vol| one_asset(100.0, 1.0, 105.0, vol))),
        ),
        (
            "--correlation-range 0:0.4",
            bought(),
            Vec::from_iter(midpoints(0.0).map(|rho| bought().replace(",0.6\n", &format!(",{rho}\n")))),
        ),
    ] {
        let mean = books.iter().map(|book| value(book)).sum::<f64>() / 64.0;
        let ran = run(&format!("exposure - --dates 2 {flag}"), book);
        (0..=2).for_each(|date| assert_estimates(&ran, "discounted_ee", date, mean));
    }
}

#[test]
fn one_seed_gives_one_result_on_any_number_of_cores() {
    let arguments = "exposure - --correlation examples/books/correlation.csv --dates 4 --paths 1500 --seed";
    let ran =
        |seed: u32, cores| finish(start(&format!("{arguments} {seed}"), cores), BOOK.as_bytes()).results();
    assert_eq!(ran(7, 1), ran(7, 3));
    assert_ne!(ran(7, 1), ran(8, 1));
}

#[test]
fn what_is_missing_or_past_a_limit_is_said() {
    run("exposure -", BOOK)
        .assert_refused(2, &["\"Kestrel Oil\" and \"Osprey Grid\"", "--other-correlation"]);
    run("exposure - --other-correlation -0.9", BOOK).assert_refused(2, &["impossible together"]);
    run("exposure - --other-correlation 0", BOOK.replace("1250,1,", "1251,1,"))
        .assert_refused(2, &["\"Osprey Grid\"", "1250 in option \"POWER-2\"", "1251 in option \"HEDGE\""]);
    for (flags, mentions) in [
        ("--paths 1000000000000", "1000000"),
        ("--dates 0", "--dates"),
        ("--quantiles 95", "95% is 0.95"),
        ("--paths 50", "raise --paths"),
        ("--hazard-rate 2% --recovery 40", "--recovery"),
        ("--vol-range 0.4:0.2", "low end first"),
        ("--vol-range Dodo=0.2:0.4", "no asset \"Dodo\""),
        ("--correlation-range -0.9:0", "-0.5"),
        ("--chart profile.png", ".svg"),
    ] {
        run(&format!("exposure - {flags}"), bought()).assert_refused(2, &[mentions]);
    }
    let large: String = (0..4).map(|copy| bought().replace("ENERGY-3", &copy.to_string())).collect();
    run("exposure - --paths 1000000 --dates 1000", large).assert_refused(2, &["limit of 1e10"]);
}

#[test]
fn the_chart_has_a_curve_for_each_measure() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("profile.svg");
    run(&format!("exposure - --dates 4 --paths 500 --chart {}", path.display()), bought()).results();
    let svg = std::fs::read_to_string(path).unwrap();
    assert!(svg.contains("potential, 99%") && svg.matches("<polygon").count() == 4, "{svg}");
}

/// A bought option's discounted exposure is its price until its expiry, which gives the exact CVA.
#[test]
fn cva_counts_the_options_that_matter_however_many_expiries_there_are() {
    let weekly = (1..=52).map(|week| (1.0, f64::from(week) / 52.0));
    let spread_out = (1..=400).map(|at| (0.01, 0.2 + 0.024 * f64::from(at)));
    let books = [(Vec::from_iter(weekly), false), (Vec::from_iter(spread_out.chain([(1e4, 0.15)])), true)];
    for (mut calls, leaves_some_out) in books {
        calls.push((1.0, 10.0));
        let row = |(at, (quantity, years)): (usize, &(f64, f64))| {
            format!("{at},call,100,{years},0.04,{quantity},Tern,100,1,0.2,0.01,\n")
        };
        let book = HEADER.to_string() + &String::from_iter(calls.iter().enumerate().map(row));
        let values = run("price -", &book).column("value");
        let lost = |(value, (_, years)): (&f64, &(f64, f64))| 0.6 * value * (1.0 - (-0.02 * years).exp());
        let ran = run("exposure - --hazard-rate 2% --paths 3000", &book);
        assert_estimates(&ran, "cva", ran.results().len() - 1, values.iter().zip(&calls).map(lost).sum());
        assert_eq!(ran.err.contains("expiries fall between the dates"), leaves_some_out, "{}", ran.err);
    }
}

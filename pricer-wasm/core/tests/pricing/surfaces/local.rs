//! Prices under local volatility, against methods that know none.

use super::*;
use deep_basket::draws::Draw;
use rayon::prelude::*;

/// One contract of each kind, on a level that starts near 1 and has this `maturity`.
fn contracts(maturity: f64) -> [Value; 9] {
    let note = json!({
        "kind": "note", "observations": {"count": 4}, "coupon": {"amount": 0.02, "level": 0.85, "memory": true},
        "autocall": {"level": 1.05}, "barrier": {"knock": "in", "lower": 0.75, "monitoring": "daily"},
    });
    [
        json!({"kind": "put", "strike": 0.95}),
        json!({"kind": "digital-call", "strike": 1.02}),
        json!({"strike": 1, "average": {"count": 6, "past": [0.97]}, "payoff": "arithmetic"}),
        json!({"kind": "put", "average": {"count": 4, "of": "strike"}, "payoff": "arithmetic"}),
        json!({"kind": "digital-put", "strike": 1, "average": {"count": 3}, "payoff": "arithmetic"}),
        json!({"strike": 1, "barrier": {"knock": "out", "lower": 0.85, "rebate": 0.02}}),
        json!({"kind": "put", "strike": 1, "barrier": {"knock": "in", "upper": 1.15, "monitoring": {"count": 5}}}),
        json!({"kind": "put", "strike": 1.05, "exercise": {"times": [0.3 * maturity, 0.6 * maturity]}}),
        note,
    ]
}

#[test]
fn a_flat_surface_gives_the_flat_price_of_every_contract() {
    Vec::from_iter(markets(8).enumerate()).into_par_iter().for_each(|(index, mut market)| {
        let vols = Vec::from_iter(
            (0..market["spots"].as_array().unwrap().len()).map(|asset| 0.2 + 0.04 * asset as f64),
        );
        market["vols"] = json!(vols);
        let surfaces = json!({"vols": Vec::from_iter(vols.iter().map(|&vol| surface(100.0, |_, _| vol)))});
        let american = json!({"kind": "put", "strike": 1.05, "exercise": "american"});
        for contract in contracts(market["maturity"].as_f64().unwrap())
            .into_iter()
            .chain((index % 4 == 0).then_some(american))
        {
            let flat = with(&market, contract);
            let (expected, found) = (priced(&flat), priced(&with(&flat, surfaces.clone())));
            assert_near(
                found.price,
                expected.price,
                found.error_bar + expected.error_bar + 1e-7,
                flat.to_string(),
            );
            let said = |notes: Vec<Remark>| {
                Vec::from_iter(notes.into_iter().filter(|&own| own != Remark::ToleranceMissed))
            };
            assert_eq!(said(found.notes), said(expected.notes), "{flat}");
        }
    });
}

/// An asset worth `2 L - 100`, where `L` is lognormal from 100, has a steep skew. Each contract on it is a contract on
/// `L` with other levels, which the flat methods price.
#[test]
fn a_displaced_lognormal_gives_the_flat_prices_of_its_own_contracts() {
    let displaced = |vol: f64| {
        surface(100.0, move |share, time| {
            vol_of(100.0 * share, 2.0 * black(50.0 + 50.0 * share, vol * time.sqrt()), time).unwrap()
        })
    };
    let levels = |of: fn(f64) -> f64, slope: f64| {
        [
            json!({"kind": "put", "strike": of(0.9)}),
            json!({"kind": "digital-put", "strike": of(0.8)}),
            json!({"strike": of(1.05), "average": {"count": 12}, "payoff": "arithmetic"}),
            json!({"kind": "put", "strike": of(1.0), "barrier": {"knock": "in", "lower": of(0.75)}}),
            json!({"strike": of(0.9), "barrier": {"knock": "out", "lower": of(0.85), "monitoring": "daily"}}),
            json!({"kind": "put", "strike": of(1.1), "exercise": "american"}),
            json!({
                "kind": "note", "observations": {"count": 4}, "coupon": {"amount": 0.02, "level": of(0.8), "memory": true},
                "autocall": {"level": of(1.0)}, "barrier": {"knock": "in", "lower": of(0.7), "monitoring": "daily"},
                "redemption": {"gearing": slope},
            }),
        ]
    };
    let pairs = levels(|level| level, 1.0).into_iter().zip(levels(|level| 0.5 + 0.5 * level, 2.0));
    let markets = [(1, "arithmetic"), (2, "worst-of"), (3, "arithmetic")];
    let cases = Vec::from_iter(pairs.flat_map(|pair| markets.map(|market| (pair.clone(), market))));
    cases.into_par_iter().filter(|((own, _), (assets, _))| *assets < 3 || own.get("exercise").is_none()).for_each(|((own, flat), (assets, payoff))| {
        let vols = &[0.11, 0.13, 0.1][..assets];
        let market = json!({"spots": vec![100; assets], "initial": vec![100; assets], "rate": 0.06, "dividends": 0.06, "correlation": 0.5, "maturity": 1, "payoff": payoff});
        let own = with(&with(&market, own), json!({"vols": Vec::from_iter(vols.iter().copied().map(displaced))}));
        let (found, expected) = (priced(&own), priced(&with(&with(&market, flat), json!({"vols": vols}))));
        let factor = if ["note", "digital-put"].iter().any(|kind| own["kind"] == *kind) { 1.0 } else { 2.0 };
        let allowed = found.error_bar + factor * expected.error_bar + 2e-5;
        assert_near(found.price, factor * expected.price, allowed, with(&own, json!({"vols": "-"})).to_string());
    });
}

#[test]
fn the_paths_give_back_the_quotes() {
    let vols = skewed(100.0, 0.3);
    for (expiry, years) in [(0, 0.1), (2, 0.5), (5, 3.0)] {
        for at in (0..13).step_by(2) {
            let [strike, vol] =
                ["strikes", "values"].map(|key| vols["smiles"][expiry][key][at].as_f64().unwrap());
            // An average of the last price alone is the quoted option, and has no closed form.
            let option = with(&quoted(&vols, strike, years), json!({"average": {"count": 1}}));
            let found = valued(&option, within(Method::Auto, 2e-4), Detail::Price);
            assert!(found.error_bar > 0.0 && found.error_bar <= 0.02, "{found:?}");
            assert_near(found.price, black(strike, vol * f64::sqrt(years)), 0.03, (years, strike));
        }
    }
}

#[test]
fn the_bars_hold_against_plain_monte_carlo() {
    let is_outside = |&index: &u64| {
        let record = Draw::Surface.option(&mut stream(Purpose::Evaluation, 2526, index), 3);
        let [usual, plain] =
            [Method::Auto, Method::MonteCarlo].map(|method| value(&record, method, Detail::Price).unwrap());
        (usual.price - plain.price).abs() > usual.error_bar.hypot(plain.error_bar) + 1e-9
    };
    let outside: Vec<u64> = (0..24).into_par_iter().filter(is_outside).collect();
    assert!(outside.len() <= 1, "{outside:?}");
}

#[test]
fn a_quanto_asset_drifts_by_its_local_volatility() {
    let quanto = json!([{"rate": 0.02, "vol": 0.3, "correlation": -0.8}]);
    let market = with(&quoted(&skewed(100.0, 0.3), 90.0, 2.0), json!({"quanto": quanto, "rate": 0.05}));
    // A barrier that is never reached sends the option to the grid, which shares no step with the paths.
    let on_grid = priced(&with(&market, json!({"barrier": {"knock": "out", "upper": 1000}})));
    for found in [priced(&market), valued(&market, Method::MonteCarlo, Detail::Price)] {
        assert_near(found.price, on_grid.price, found.error_bar + on_grid.error_bar, &found);
    }
}

#[test]
fn a_smile_serves_as_a_surface_with_a_note() {
    let smile = &skewed(100.0, 0.25)["smiles"][3];
    let option = with(&quoted(smile, 95.0, 1.0), json!({"exercise": "american", "rate": 0.03}));
    let [alone, as_surface] =
        [option.clone(), with(&option, json!({"vols": [{"times": [1], "smiles": [smile]}]}))]
            .map(|own| priced(&own));
    assert_near(alone.price, as_surface.price, 1e-9, &alone);
    assert_eq!((alone.notes, as_surface.notes), (vec![Remark::SmileAsSurface { asset: 0 }], vec![]));
}

#[test]
fn an_american_call_with_no_dividend_has_the_european_price_on_an_uneven_surface() {
    let rounded = surface(100.0, |share, time| (skew(0.3, share, time) * 500.0).round() / 500.0);
    for (strike, years) in [(101.0, 0.1), (110.0, 0.5), (130.0, 2.0)] {
        let european = with(&quoted(&rounded, strike, years), json!({"rate": 0.04}));
        let found = priced(&with(&european, json!({"exercise": "american"})));
        assert_near(found.price, priced(&european).price, 1e-6, &found);
    }
}

#[test]
fn a_curve_of_yields_gives_the_forwards_of_its_values() {
    let curve = json!({"times": [0.5, 2], "values": [0.01, 0.05]});
    let market =
        json!({"spots": [100, 90], "vols": [0.2, 0.3], "correlation": 0.3, "strike": 95, "rate": 0.03});
    // The total yield is straight between the times: 0.005 at half a year, and 0.1 at two years.
    for (maturity, flat) in [(0.25, 0.01), (1.25, 0.0525 / 1.25), (3.0, 0.05)] {
        let [found, expected] = [curve.clone(), json!(flat)]
            .map(|own| priced(&with(&market, json!({"maturity": maturity, "dividends": [own, 0.02]}))));
        assert_near(found.price, expected.price, found.error_bar + expected.error_bar, maturity);
    }
    // A yield that is a curve moves a barrier's paths as a rate that is a curve does.
    let barrier =
        with(&market, json!({"maturity": 2, "barrier": {"knock": "in", "lower": 80}, "kind": "put"}));
    let by_yield = priced(&with(&barrier, json!({"dividends": curve, "rate": 0})));
    let by_rate = priced(&with(&barrier, json!({"rate": {"times": [0.5, 2], "values": [-0.01, -0.05]}})));
    assert_near(
        by_yield.price,
        by_rate.price * f64::exp(-0.1),
        by_yield.error_bar + by_rate.error_bar,
        &by_yield,
    );
}

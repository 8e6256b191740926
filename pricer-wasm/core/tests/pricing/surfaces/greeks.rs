//! The Greeks on surfaces, against differences of prices.

use super::*;
use pricer_core::market::Sticky;
use pricer_core::pricer::Rungs;
use rayon::prelude::*;

/// Changes each number of one list in every smile of the first asset's surface.
fn change(option: &mut Value, key: &str, by: impl Fn(f64) -> f64) {
    for smile in option["vols"][0]["smiles"].as_array_mut().unwrap() {
        smile[key].as_array_mut().unwrap().iter_mut().for_each(|own| *own = json!(by(own.as_f64().unwrap())));
    }
}

/// The `option` after the first spot has moved by a `share`, with what is `sticky` held.
fn with_spot(option: &Value, share: f64, sticky: Sticky) -> Value {
    let mut moved = option.clone();
    moved["spots"][0] = json!(100.0 * (1.0 + share));
    change(
        &mut moved,
        "strikes",
        |strike| if sticky == Sticky::Strike { strike } else { strike * (1.0 + share) },
    );
    moved
}

/// The `option` after so many `years`. With no carry, the forwards stay as they are.
fn after(option: &Value, years: f64) -> Value {
    let mut moved = option.clone();
    let earlier = |time: &mut Value| *time = json!(time.as_f64().unwrap() - years);
    earlier(&mut moved["maturity"]);
    for vols in moved["vols"].as_array_mut().unwrap() {
        vols["times"].as_array_mut().unwrap().iter_mut().for_each(earlier);
    }
    moved
}

#[test]
fn each_method_has_the_derivatives_of_its_prices() {
    let one = json!({"spots": [100], "vols": [skewed(100.0, 0.25)], "rate": 0.04, "dividends": 0.04, "maturity": 0.8, "kind": "put", "strike": 95});
    let two = with(
        &one,
        json!({"spots": [100, 100], "vols": [skewed(100.0, 0.25), skewed(100.0, 0.3)], "correlation": 0.5}),
    );
    let cases = vec![
        (one.clone(), 0.005),
        (with(&one, json!({"kind": "digital-call", "maturity": 1})), 0.02),
        (with(&one, json!({"exercise": "american"})), 0.02),
        (with(&one, json!({"barrier": {"knock": "in", "lower": 80}})), 0.03),
        (with(&two, json!({"payoff": "worst-of"})), 0.08),
        (with(&two, json!({"barrier": {"knock": "in", "lower": 85}})), 0.15),
    ];
    cases.into_par_iter().for_each(|(option, share)| {
        for sticky in Sticky::ALL {
            let with_vols = |step: f64| {
                let mut moved = option.clone();
                change(&mut moved, "values", |vol| vol + step);
                moved
            };
            let spots = [-0.02, 0.0, 0.02].map(|own| with_spot(&option, own, sticky));
            let rows = [
                &spots[..],
                &[with_vols(-0.01), with_vols(0.01), after(&option, -0.01), after(&option, 0.01)],
            ]
            .concat();
            let trade = |row: usize| deep_basket::json::record(&rows[row])?.validate();
            let request = Request { sticky, ..within(Method::Auto, 2e-4) };
            let prices = MARKET
                .alike(option["spots"].as_array().unwrap().len(), rows.len(), &trade, request, false)
                .prices;
            let found = valued(&option, request, Detail::Greeks);
            let greeks = found.greeks.unwrap();
            for (name, greek, difference) in [
                ("delta", found.deltas[0], (prices[2] - prices[0]) / 4.0),
                ("gamma", greeks.gammas[0], (prices[2] - 2.0 * prices[1] + prices[0]) / 4.0),
                ("vega", greeks.vegas[0], (prices[4] - prices[3]) / 0.02),
                ("theta", greeks.theta, (prices[6] - prices[5]) / 0.02),
            ] {
                let case = (name, sticky, with(&option, json!({"vols": "-"})).to_string());
                assert_near(greek, difference, share * difference.abs(), case);
            }
        }
    });
}

#[test]
fn the_simulation_of_early_exercise_has_the_greeks_of_the_grid() {
    let option =
        with(&quoted(&skewed(100.0, 0.25), 100.0, 1.0), json!({"exercise": "american", "rate": 0.05}));
    let [grid, simulated] =
        [Method::Auto, Method::MonteCarlo].map(|method| valued(&option, method, Detail::Greeks));
    assert_near(simulated.price, grid.price, simulated.error_bar + grid.error_bar, &simulated);
    for (at, (found, expected)) in simulated.flat_greeks().into_iter().zip(grid.flat_greeks()).enumerate() {
        assert_near(found, expected, if at == 1 { 0.2 } else { 0.04 } * expected.abs(), at);
    }
}

#[test]
fn a_ladder_holds_what_is_sticky() {
    let option = quoted(&skewed(100.0, 0.25), 90.0, 1.0);
    let trade = deep_basket::json::record(&option).unwrap().validate().unwrap();
    let prices = Sticky::ALL.map(|sticky| {
        let found = MARKET.ladder(
            &trade,
            Rungs::SpotFactors(&[0.9]),
            Request { sticky, ..Request::default() },
            false,
        );
        assert_near(found.prices[0], priced(&with_spot(&option, -0.1, sticky)).price, 1e-6, sticky);
        found.prices[0]
    });
    // At a spot of 90 the put is at the money: with the volatility of the money, or with that of its strike.
    for (price, vol) in prices.into_iter().zip([0.25, 0.2604]) {
        assert_near(price, 0.9 * black(100.0, vol), 2e-3, vol);
    }
}

#[test]
fn a_worst_of_note_has_larger_deltas_where_strikes_are_held() {
    let vols = [(100.0, 0.25), (50.0, 0.3), (20.0, 0.35)].map(|(spot, vol)| skewed(spot, vol));
    let note = phoenix(json!({"vols": vols, "maturity": 1, "observations": {"count": 4}}));
    let [moving, held] = Sticky::ALL
        .map(|sticky| valued(&note, Request { sticky, ..Request::default() }, Detail::CrossGammas));
    assert_eq!(
        (moving.price, moving.greeks.unwrap().vegas),
        (held.price, held.greeks.as_ref().unwrap().vegas.clone())
    );
    assert!(
        moving.deltas.iter().zip(&held.deltas).all(|(moving, held)| *held > 1.1 * moving),
        "{:?}",
        held.deltas
    );
    assert_eq!(
        (held.cross_gammas[4], held.cross_gammas[1]),
        (held.greeks.unwrap().gammas[1], held.cross_gammas[3])
    );
}

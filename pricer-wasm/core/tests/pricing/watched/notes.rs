//! The laws of notes.

use super::*;

/// A seeded Phoenix on each market.
fn notes(count: u64) -> impl Iterator<Item = Value> {
    markets(count).enumerate().map(|(index, market)| {
        let monitoring = ["maturity", "daily", "continuous"][index % 3];
        let terms = json!({"observations": {"count": 4}, "coupon": {"level": 0.95}, "barrier": {"lower": 0.75, "monitoring": monitoring}, "funding": 0.01, "settlement": 0.02});
        with(&phoenix(market), terms)
    })
}

#[test]
fn the_phoenix_has_its_known_price() {
    let found = priced(&phoenix(json!({"initial": "-"})));
    assert_near(found.price, 90.55, found.error_bar + 0.02, "the Phoenix");
    assert!(found.error_bar <= 0.1 && found.notes.is_empty(), "{found:?}");
}

#[test]
fn a_note_is_linear_in_its_coupon() {
    for note in notes(10) {
        let [low, middle, high] =
            [0.01, 0.03, 0.05].map(|amount| with(&note, json!({"coupon": {"amount": amount}})));
        assert_sum(&[(0.5, &low), (-1.0, &middle), (0.5, &high)], 0.0);
        assert!(priced(&high).price > priced(&low).price + 1.0, "{note}");
    }
}

#[test]
fn memory_adds_value_and_brings_what_was_missed() {
    for note in notes(10) {
        let forgets = priced(&with(&note, json!({"coupon": {"memory": false}})));
        let (remembers, owed) = (priced(&note), priced(&with(&note, json!({"coupon": {"missed": 0.1}}))));
        assert!(forgets.price < remembers.price && remembers.price + 1.0 < owed.price, "{note}");
        assert!(owed.price < remembers.price + 10.2, "{note}");
    }
}

#[test]
fn an_unconditional_coupon_is_a_bond() {
    for note in notes(10) {
        let bare = with(&note, json!({"rate": 0.03, "coupon": "-", "autocall": "-"}));
        let maturity = note["maturity"].as_f64().unwrap();
        let bond = (1..=4).map(|date| 2.0 * (-0.04 * (maturity * f64::from(date) / 4.0 + 0.02)).exp()).sum();
        assert_sum(&[(1.0, &with(&bare, json!({"coupon": {"amount": 0.02}}))), (-1.0, &bare)], bond);
    }
}

#[test]
fn just_before_an_observation_a_note_is_worth_its_payment_and_its_value_just_after() {
    let later = [0.25, 0.5, 0.75, 1.0];
    for (level, paid, missed, is_called) in
        [(0.65, 0.0, 0.075, false), (0.9, 7.5, 0.0, false), (1.02, 107.5, 0.0, true)]
    {
        let now = phoenix(
            json!({"maturity": 1, "spots": [100.0 * level, 55, 22], "observations": {"times": later}}),
        );
        let after = with(&now, json!({"coupon": {"missed": missed}}));
        for moment in [0.0, 1e-6] {
            let before = with(
                &now,
                json!({"observations": {"times": ([&[moment], &later[..]].concat())}, "coupon": {"missed": 0.05}}),
            );
            assert_sum(&[(1.0, &before), (-f64::from(!is_called), &after)], paid);
            let outcomes = priced(&before).outcomes.unwrap();
            assert_eq!((outcomes.autocall.len(), outcomes.coupon.len()), (5, 5));
            assert_near(outcomes.autocall[0], is_called.into(), 1e-5, &before);
            assert_near(outcomes.coupon[0], f64::from(paid > 0.0), 1e-5, &before);
        }
    }
}

#[test]
fn a_note_that_is_a_bond_and_options_needs_no_paths() {
    let market = json!({"spots": [90, 110, 100], "initial": [100, 100, 100], "vols": [0.2, 0.3, 0.25], "correlation": 0.4, "rate": 0.03, "maturity": 2});
    let note = with(
        &market,
        json!({"kind": "note", "redemption": {"participation": 1.5, "cap": 1.3, "strike": 0.9, "gearing": 1}}),
    );
    let option = |kind, strike| with(&market, json!({"kind": kind, "strike": strike}));
    let legs = [
        (1.0, &note),
        (-150.0, &option("call", 1.0)),
        (150.0, &option("call", 1.2)),
        (100.0, &option("put", 0.9)),
    ];
    assert_sum(&legs, 100.0 * (-0.06f64).exp());
    assert_eq!(valued(&note, Method::Network, Detail::Greeks).source, Source::Network);
}

#[test]
fn days_that_pass_pay_a_coupon_or_call_the_note() {
    for (level, expected, calls) in [(1.0, Some(102.5), 1.0), (0.9, None, 0.0)] {
        let note = phoenix(json!({"spots": [100.0 * level, 50, 20]}));
        let mut trade = deep_basket::json::record(&note).unwrap().validate().unwrap();
        trade.contract = trade.contract.after(0.5, &|_| level);
        let found = MARKET.value(&trade, Method::Auto, Detail::Price).unwrap();
        let left = priced(&with(&note, json!({"maturity": 2.5, "observations": {"count": 10}})));
        assert_near(found.price, expected.unwrap_or(left.price + 5.0), 1e-3, level);
        assert_eq!(found.outcomes.unwrap().autocall[..2], [calls, 0.0]);
    }
}

#[test]
fn results_are_the_same_on_any_number_of_cores_and_with_greeks() {
    let note = phoenix(json!({"barrier": {"monitoring": "daily"}, "maturity": 1}));
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| valued(&note, Method::Auto, Detail::Greeks))
    });
    assert_eq!(
        (one.price, one.flat_greeks(), &one.outcomes),
        (three.price, three.flat_greeks(), &three.outcomes)
    );
    assert_eq!((one.price, one.error_bar), (priced(&note).price, priced(&note).error_bar));
}

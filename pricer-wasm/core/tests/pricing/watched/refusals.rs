//! Bad terms of barriers and notes are named, and no terms give a panic or a number that is not finite.

use super::*;
use pricer_core::error::ErrorKind::{InvalidInput, Limit, Unsupported};
use pricer_core::reference::Effort;

#[test]
fn each_fault_names_its_field_and_its_remedy() {
    let as_put = |changes: Value| {
        with(
            &phoenix(
                json!({"kind": "put", "strike": 1, "observations": "-", "coupon": "-", "autocall": "-"}),
            ),
            changes,
        )
    };
    for (contract, kind, field, words) in [
        (phoenix(json!({"strike": 100})), InvalidInput, "strike", "redemption.strike"),
        (
            phoenix(json!({"coupon": {"amount": [0.01, 0.02]}})),
            InvalidInput,
            "coupon",
            "is a list of 2, but the note has 12 observations",
        ),
        (phoenix(json!({"coupon": {"amount": -0.01}})), InvalidInput, "coupon", "coupon.amount is -0.01"),
        (phoenix(json!({"coupon": {"amount": "-"}})), InvalidInput, "coupon", "without coupon.amount"),
        (phoenix(json!({"coupon": {"memory": 1}})), InvalidInput, "coupon", "true or false"),
        (
            phoenix(json!({"coupon": {"memory": false, "missed": 0.05}})),
            InvalidInput,
            "coupon",
            "without coupon.memory",
        ),
        (phoenix(json!({"coupon": {"levle": 0.7}})), InvalidInput, "coupon", "\"levle\""),
        (phoenix(json!({"coupon": 0.025})), InvalidInput, "coupon", "amount"),
        (
            phoenix(json!({"observations": {"times": [1, 2]}})),
            InvalidInput,
            "observations",
            "the maturity is 3",
        ),
        (
            phoenix(json!({"observations": {"times": [2, 1, 3]}})),
            InvalidInput,
            "observations",
            "rising order",
        ),
        (phoenix(json!({"observations": {"count": 0}})), InvalidInput, "observations", "whole number"),
        (phoenix(json!({"observations": {"count": 1e9}})), Limit, "observations", "the limit is 1000"),
        (phoenix(json!({"autocall": {"issuer": true}})), Unsupported, "autocall", "a call by the issuer"),
        (phoenix(json!({"cap": 1.2})), Unsupported, "cap", "as a key of"),
        (phoenix(json!({"average": {"count": 2, "cap": 1.2}})), Unsupported, "average", "not priced here"),
        (phoenix(json!({"coupons": 0.02})), InvalidInput, "coupons", "did you mean \"coupon\""),
        (phoenix(json!({"callable": true})), Unsupported, "callable", "a call by the issuer"),
        (phoenix(json!({"barrier": {"knock": "out"}})), Unsupported, "barrier", "a knock-out"),
        (phoenix(json!({"barrier": {"rebate": 1}})), Unsupported, "barrier", "a bonus"),
        (
            phoenix(json!({"barrier": {"monitoring": "weekly"}})),
            InvalidInput,
            "barrier",
            "\"maturity\", {\"times\"",
        ),
        (
            phoenix(json!({"barrier": {"monitoring": {"times": [4]}}})),
            InvalidInput,
            "barrier",
            "past the maturity",
        ),
        (
            phoenix(json!({"barrier": "-", "redemption": {"bonus": 0.1}})),
            InvalidInput,
            "redemption",
            "without barrier",
        ),
        (phoenix(json!({"redemption": {"floor": 0.9, "cap": 0.2}})), InvalidInput, "redemption", "1.2"),
        (phoenix(json!({"settlement": 5})), Limit, "settlement", "a week is 0.02"),
        (phoenix(json!({"notional": 0})), InvalidInput, "notional", "above zero"),
        (phoenix(json!({"exercise": "american"})), Unsupported, "exercise", "a call by the issuer"),
        (
            phoenix(json!({"spots": vec![1; 21], "initial": "-", "vols": 0.2, "dividends": 0})),
            Limit,
            "kind",
            "the limit is 20",
        ),
        (as_put(json!({"funding": 0.01})), InvalidInput, "funding", "a term of a note"),
        (as_put(json!({"barrier": {"knock": "-"}})), InvalidInput, "barrier", "barrier.knock is missing"),
        (as_put(json!({"barrier": {"lower": "-"}})), InvalidInput, "barrier", "has no level"),
        (as_put(json!({"barrier": {"upper": 0.5}})), InvalidInput, "barrier", "below the upper"),
        (as_put(json!({"average": {"count": 3}})), Unsupported, "average", "a barrier option"),
    ] {
        let error = try_value(&contract, Method::Auto, Detail::Price).expect_err(words);
        assert!(
            error.kind == kind && error.field == field && error.to_string().contains(words),
            "{words}: {error:?}"
        );
    }
}

#[test]
fn a_term_in_the_wrong_unit_gets_a_note() {
    for (changes, words) in [
        (json!({"coupon": {"level": 70}}), "coupon.level is 70"),
        (json!({"autocall": {"level": 100}}), "70% is written 0.7"),
        (json!({"barrier": {"lower": 60}}), "barrier.lower is 60"),
        (json!({"weights": [100, 100, 100]}), "the basket's level is 100"),
        (json!({"coupon": {"amount": 2.5}}), "2.5% is written 0.025"),
        (json!({"funding": 0.8}), "0.8% is written 0.008"),
        (json!({"payoff": "arithmetic", "weights": [1, 1, 1]}), "starts at 3"),
        (json!({"redemption": {"cap": 0.2}}), "never repays"),
    ] {
        let notes = valued(&phoenix(changes), within(Method::Auto, 0.1), Detail::Price).notes;
        assert!(notes.iter().any(|note| note.text().contains(words)), "{words}: {notes:?}");
    }
}

#[test]
fn no_terms_give_a_panic_or_a_price_out_of_bounds() {
    let changes = [
        json!({"maturity": 0, "observations": "-"}),
        json!({"maturity": 1e-10}),
        json!({"maturity": 1e-7}),
        json!({"maturity": 40}),
        json!({"vols": 0}),
        json!({"vols": [1e-9, 2.5, 0]}),
        json!({"correlation": 1}),
        json!({"correlation": -0.5}),
        json!({"spots": [1e-90, 50, 20]}),
        json!({"spots": [1e40, 1e40, 1e40]}),
        json!({"rate": -0.3}),
        json!({"dividends": {"times": [0, 1e-12, 1], "amounts": [5, 1, 2]}}),
        json!({"payoff": "geometric"}),
        json!({"payoff": "best-of"}),
        json!({"payoff": "arithmetic"}),
        json!({"payoff": "arithmetic", "weights": [1, 0, 0]}),
        json!({"barrier": {"monitoring": "continuous"}}),
        json!({"barrier": {"monitoring": "daily"}}),
        json!({"barrier": {"monitoring": {"times": [0]}}}),
        json!({"barrier": {"lower": 0}}),
        json!({"barrier": {"lower": 0.999, "upper": 1.001}}),
        json!({"barrier": {"touched": true}}),
        json!({"redemption": {"strike": 0}}),
        json!({"autocall": {"level": 0}}),
        json!({"average": {"times": [0], "past": [0.5]}}),
        json!({"kind": "digital-put", "strike": 1, "observations": "-", "coupon": "-", "autocall": "-"}),
        json!({"kind": "put", "strike": 0, "observations": "-", "coupon": "-", "autocall": "-"}),
        json!({"spots": [100], "initial": [100], "vols": 0.3, "dividends": 0}),
    ];
    let (pricer, mut count) =
        (MARKET.clone().with_effort(Effort { operations: 1e6, ..Effort::default() }), 0);
    for index in 0..400 {
        let random = &mut stream(Purpose::Evaluation, 4242, index);
        let contract =
            changes.sample(random, 4).fold(phoenix(json!({})), |own, change| with(&own, change.clone()));
        let Ok(trade) = deep_basket::json::record(&contract).and_then(Record::validate) else { continue };
        let method = if index % 8 == 0 { Method::MonteCarlo } else { Method::Auto };
        let found = pricer
            .value(&trade, method, Detail::Greeks)
            .unwrap_or_else(|error| panic!("{error}: {contract}"));
        let most = 1.31 * trade.size() * (-trade.market.rate * trade.contract.maturity).exp().max(1.0);
        assert!((0.0..=most).contains(&found.price), "{contract}: {found:?}");
        count += 1;
    }
    assert!(count > 200, "only {count} contracts were valid");
}

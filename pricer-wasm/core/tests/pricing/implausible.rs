//! The notes on implausible input come with every call: single options, ladders and batches.

use super::*;
use pricer_core::contract::Payoff;
use pricer_core::market::{Correlation, CorrelationForm};
use pricer_core::pricer::{Batch, Column, Correlations, Rungs};
use pricer_core::remark::Remark;

#[test]
fn a_single_option_has_them() {
    let smile = json!({"strikes": [70, 90, 110], "values": [0.33, 0.3, 0.28]});
    for (changes, words) in [
        (json!({"payoff": "worst-of", "kind": "put", "initial": [90, 105, 120], "strike": 80}), "far from"),
        (json!({"maturity": 90}), "not 90 days"),
        (json!({"maturity": 18, "kind": "digital-put"}), "not 18 days"),
        (json!({"rate": {"times": [1, 2], "values": [0.5, 0.04]}}), "50% a year"),
        (json!({"spots": [100], "vols": 0.003, "kind": "put", "exercise": "american"}), "only 0.3%"),
        (json!({"spots": [230], "vols": smile, "strike": 161}), "below the forward"),
    ] {
        let found = value(&option(changes.clone()).unwrap(), Method::Auto, Detail::Price).unwrap();
        let saying = found.notes.iter().filter(|note| note.text().contains(words));
        assert_eq!(saying.count(), 1, "{changes}: {:?}", found.notes);
    }
    assert_eq!(value(&option(json!({})).unwrap(), Method::Auto, Detail::Price).unwrap().notes, []);
}

#[test]
fn a_batch_has_them_for_each_odd_row_and_once_for_what_its_rows_share() {
    let column = |usual: f64, row: usize, odd: f64| {
        Vec::from_iter((0..9000).map(|at| if at == row { odd } else { usual }))
    };
    let (strikes, vols, yields) = (column(100.0, 21, 1.0), column(0.2, 40, 0.002), column(0.01, 8999, 0.2));
    let (rates, maturities) = (column(0.03, 5000, 0.3), column(1.0, 77, 12.0));
    let batch = Batch {
        count: 9000,
        assets: 2,
        payoff: Payoff::Arithmetic,
        kind: Column::constant(&1.0),
        strike: Some(Column::broadcast(&strikes, 1)),
        maturity: Column::broadcast(&maturities, 1),
        rate: Column::broadcast(&rates, 1),
        spots: Column::constant(&100.0),
        weights: Some(Column::constant(&0.5)),
        vols: Column::broadcast(&vols, 1),
        dividends: Column::broadcast(&yields, 1),
        correlation: Correlations::Shared(Correlation::new(Some(CorrelationForm::Flat(0.5)), 2).unwrap()),
        initial: None,
        shared: None,
    };
    let notes = |batch: &Batch| MARKET.batch(batch, Method::Auto, false).unwrap().notes;
    let mut expected = vec![
        (21, Remark::FarStrike { level: 100.0, strike: 1.0 }),
        (40, Remark::ImplausibleVol(0.002)),
        (77, Remark::ImplausibleMaturity(12.0)),
        (5000, Remark::ImplausibleRate(0.3)),
        (8999, Remark::ImplausibleYield(0.2)),
    ];
    assert_eq!(notes(&batch), expected);
    expected.remove(2);
    expected.insert(0, (0, Remark::ImplausibleMaturity(25.0)));
    assert_eq!(notes(&Batch { maturity: Column::constant(&25.0), ..batch }), expected);
}

#[test]
fn a_ladder_has_them_by_any_method() {
    let trade = option(json!({"spots": [100, 100], "vols": 0.2, "rate": 0.3})).unwrap().validate().unwrap();
    for method in [Method::Auto, Method::Reference] {
        let notes = MARKET.ladder(&trade, Rungs::Strikes(&[90.0, 10.0, 110.0]), method, false).notes;
        assert_eq!(
            notes,
            [(0, Remark::ImplausibleRate(0.3)), (1, Remark::FarStrike { level: 100.0, strike: 10.0 })]
        );
    }
}

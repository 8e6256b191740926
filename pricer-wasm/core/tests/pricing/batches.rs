//! Batches and ladders, which run in SIMD lanes, against single options, which do not.

use super::*;
use pricer_core::contract::Payoff;
use pricer_core::market::CorrelationForm;
use pricer_core::pricer::{Batch, BatchResult, Column, Correlations, Rungs};
use pricer_core::record::Field;
use pricer_core::route::Trade;

fn assert_row(result: &BatchResult, row: usize, record: &Record) {
    let Ok(single) = value(record, Method::Auto, Detail::Greeks) else {
        assert!(
            result.sources[row].is_none() && result.errors.iter().any(|(at, _)| *at == row),
            "{record:?}"
        );
        return;
    };
    assert_eq!(result.sources[row], Some(single.source), "{record:?}");
    assert_near(result.prices[row], single.price, 1e-5, record);
    assert_near(result.error_bars[row], single.error_bar, 1e-5 + 1e-2 * single.error_bar, record);
    match single.implied_vol {
        Some(vol) => assert_near(result.implied_vols[row], vol, 1e-6, record),
        None => assert!(result.implied_vols[row].is_nan(), "{record:?}"),
    }
    let greeks = single.flat_greeks();
    for (&found, expected) in result.greeks[row * greeks.len()..].iter().zip(greeks) {
        assert_near(found, expected, 2e-4 * expected.abs() + 1e-4, record);
    }
}

#[test]
fn a_batch_matches_single_options_and_survives_bad_rows() {
    for assets in [1, 2, 8, 30, 130] {
        let draw = |index| Style::Market.option(&mut stream(Purpose::Evaluation, 5, index), assets);
        let mut records: Vec<Record> = (0..37).map(draw).collect();
        records[9].maturity = Some(0.0);
        each(&mut records[10].vols)[0] = 2.0;
        let options: Vec<Trade> = records.iter().map(|record| record.clone().validate().unwrap()).collect();
        let gather = |part: fn(&Trade) -> Vec<f64>| options.iter().flat_map(part).collect::<Vec<f64>>();
        let (sign, maturity, rate) = (
            gather(|t| vec![t.contract.sign]),
            gather(|t| vec![t.contract.maturity]),
            gather(|t| vec![t.market.rate]),
        );
        let (spots, weights, dividends) = (
            gather(|t| t.market.spots.clone()),
            gather(|t| t.contract.weights.clone()),
            gather(|t| t.market.dividends.clone()),
        );
        let (mut strike, mut vols, mut matrices) = (
            gather(|t| vec![t.contract.strike]),
            gather(|t| t.market.vols.clone()),
            gather(|t| t.market.correlation.entries().into()),
        );

        (strike[0], records[0].strike) = (f64::NAN, Some(f64::NAN));
        (vols[17 * assets], each(&mut records[17].vols)[0]) = (20.0, 20.0);
        let last = &mut matrices[36 * assets * assets..];
        last[assets - 1] = -1.5;
        records[36].correlation = Some(CorrelationForm::Matrix(last.to_vec()));

        let column = |values, width| Column::new(Field::Vols, values, 37, width).unwrap();
        let batch = Batch {
            count: 37,
            assets,
            payoff: Payoff::Arithmetic,
            kind: column(&sign, 1),
            initial: None,
            shared: None,
            strike: Some(column(&strike, 1)),
            maturity: column(&maturity, 1),
            rate: column(&rate, 1),
            spots: column(&spots, assets),
            weights: Some(column(&weights, assets)),
            vols: column(&vols, assets),
            dividends: column(&dividends, assets),
            correlation: Correlations::Each(column(&matrices, assets * assets)),
        };
        let result = MARKET.batch(&batch, Method::Auto, true).unwrap();
        assert_eq!(result.errors.iter().map(|(row, _)| *row).collect::<Vec<_>>(), [0, 17, 36]);
        records.iter().enumerate().for_each(|(row, record)| assert_row(&result, row, record));
    }
}

#[test]
fn a_ladder_matches_single_options_and_survives_bad_rungs() {
    let factors: Vec<f64> =
        (0..70).map(|rung| if rung % 25 == 1 { -1.0 } else { 0.5 + f64::from(rung) / 70.0 }).collect();
    let strikes: Vec<f64> = factors.iter().map(|factor| 100.0 * factor).collect();
    for record in draws(Style::Market, 3, 8).chain(draws(Style::Index, 1, 50)) {
        let option = record.clone().validate().unwrap();
        let by_strike = MARKET.ladder(&option, Rungs::Strikes(&strikes), Method::Auto, true);
        let by_level = MARKET.ladder(&option, Rungs::SpotFactors(&factors), Method::Auto, true);
        for (rung, (factor, &strike)) in factors.iter().zip(&strikes).enumerate() {
            assert_row(&by_strike, rung, &Record { strike: Some(strike), ..record.clone() });
            let spots = Some(option.market.spots.iter().map(|spot| spot * factor).collect());
            assert_row(&by_level, rung, &Record { spots, ..record.clone() });
        }
    }
}

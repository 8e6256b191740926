//! The SIMD128 build, in a browser: `scripts/wasm.sh test`.

#![cfg(target_arch = "wasm32")]

use pricer_core::market::CorrelationForm;
use pricer_core::network::{Network, Pass, plain};
use pricer_core::number::{Float, Kernel, Lanes, widest};
use pricer_core::pricer::{Detail, Method, Pricer, Rungs};
use pricer_core::record::{PerAsset, Quote, Record};
use pricer_core::route::Trade;
use pricer_wasm::bindings::download_model;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::Response;

wasm_bindgen_test_configure!(run_in_browser);

const MARKET: &[u8] = include_bytes!("../../models/market/model.bin");

const _: () = assert!(cfg!(target_feature = "simd128"));

/// Set B1 of Choi (2018).
fn option(strike: f64) -> Trade {
    let record = Record {
        strike: Some(strike),
        maturity: Some(5.0),
        rate: Some(Quote::Flat(0.0)),
        spots: Some(vec![100.0; 4]),
        vols: Some(PerAsset::All(0.4)),
        correlation: Some(CorrelationForm::Flat(0.5)),
        ..Record::default()
    };
    record.validate().unwrap()
}

#[wasm_bindgen_test]
fn the_simd_network_matches_the_plain_one() {
    struct Forward(Network, Vec<Vec<f64>>);

    impl Kernel for Forward {
        type Output = Vec<f64>;

        fn run<L: Lanes>(self, lanes: L) -> Vec<f64> {
            let mut pass = Pass::new(&self.0, lanes);
            for (input, slot) in pass.inputs().iter_mut().enumerate() {
                *slot = L::to_narrow(lanes.gather(|lane| self.1[lane][input]));
            }
            let output = pass.forward();
            (0..L::COUNT).map(|lane| output.lane(lane)).collect()
        }
    }

    let model = Pricer::from_bytes(MARKET).unwrap().model().clone();
    let point =
        |lane: usize| (0..model.shape.inputs).map(|input| 0.3 * ((7 * lane + input) as f64).sin()).collect();
    let points: Vec<Vec<f64>> = (0..8).map(point).collect();
    let outputs = widest(Forward(Network::new(model.shape, &model.weights), points.clone()));
    assert_eq!(outputs.len(), points.len());
    for (output, point) in outputs.into_iter().zip(points) {
        let expected = plain::forward(model.shape, &model.weights, &point);
        assert!((output - expected).abs() < 1e-4, "{output}, {expected}");
    }
}

#[wasm_bindgen_test]
fn every_path_gives_the_published_prices() {
    let (pricer, published) = (Pricer::from_bytes(MARKET).unwrap(), [(50.0, 54.310_176), (70.0, 41.522_519)]);
    let ladder = pricer.ladder(&option(1.0), Rungs::Strikes(&[50.0, 70.0]), Method::Network, false);
    for ((strike, expected), in_lanes) in published.into_iter().zip(ladder.prices) {
        let price = |method| pricer.value(&option(strike), method, Detail::Price).unwrap().price;
        assert!((price(Method::Network) - in_lanes).abs() < 1e-5 && (in_lanes - expected).abs() < 5e-3);
        assert!((price(Method::Reference) - expected).abs() < 1e-4);
    }
}

#[wasm_bindgen_test]
fn a_failed_response_is_refused() {
    assert!(download_model(&Response::new_with_opt_u8_array(Some(&mut MARKET.to_vec())).unwrap()).is_ok());
    assert!(
        download_model(&Response::error())
            .is_err_and(|error| error.0.to_string().contains("check its address"))
    );
}

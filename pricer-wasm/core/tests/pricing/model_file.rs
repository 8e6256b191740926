//! Model files: the stored formats open, and each kind of damage is named.

use super::*;
use pricer_core::error::ErrorKind::BadModel;
use pricer_core::model::{MAX_MODEL_BYTES, Model};

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(in_project(&format!("tests/fixtures/{name}"))).unwrap()
}

#[test]
fn files_of_every_format_open_whole_and_price_as_they_did() {
    let option =
        option(json!({"spots": [90, 120], "vols": [0.2, 0.3], "rate": 0.2})).unwrap().validate().unwrap();
    let exact = MARKET.value(&option, Method::Reference, Detail::Price).unwrap().price;
    for (family, expected, widest_bar) in [("market", 24.394_814, 0.05), ("paper", 23.906_176, 10.0)] {
        let [first, second] =
            [1, 2].map(|format| Model::from_bytes(&fixture(&format!("{family}-v{format}.bin"))).unwrap());
        assert_eq!(second.to_bytes().unwrap(), fixture(&format!("{family}-v2.bin")));
        // The second is the first with its error measured again.
        assert_eq!(Model { family: second.family.clone(), ..first.clone() }, second);
        for model in [first, second] {
            assert_eq!(Model::from_bytes(&model.to_bytes().unwrap()).unwrap(), model);
            assert_eq!(deep_basket::recipe::Recipe::parse(&model.recipe).unwrap().shape(), model.shape);
            for method in [Method::Auto, Method::Network] {
                let found =
                    Pricer::new(model.clone()).unwrap().value(&option, method, Detail::Price).unwrap();
                assert_near(found.price, expected, 1e-5, family);
                assert!(((found.price - exact).abs()..widest_bar).contains(&found.error_bar), "{found:?}");
            }
        }
    }
}

#[test]
fn a_file_with_rounded_weights_opens_whole_and_prices_as_it_did() {
    let model = Model::from_bytes(&fixture("american-v3.bin")).unwrap();
    assert_eq!(model.to_bytes().unwrap(), fixture("american-v3.bin"));
    assert!(fixture("american-v3.bin").len() < 4 * model.weights.len() + 100, "the weights are not packed");
    let put =
        option(json!({"kind": "put", "exercise": "american", "spots": [100], "vols": 0.3, "rate": 0.05}));
    let found =
        Pricer::new(model).unwrap().value(&put.unwrap().validate().unwrap(), Method::Network, Detail::Price);
    assert_near(found.unwrap().price, 9.8701, 2e-4, "the put");
}

#[test]
fn a_damaged_file_is_refused_with_the_cause() {
    let good = fixture("paper-v1.bin");
    let with = |at: usize, byte: u8| [&good[..at], &[byte], &good[at + 1..]].concat();
    let cases = [
        (Vec::new(), "truncated"),
        (good[..12].to_vec(), "truncated"),
        (good[..good.len() - 1].to_vec(), "truncated"),
        (with(500, !good[500]), "altered"),
        ([&good[..], &[0]].concat(), "altered"),
        (with(8, 4), "newer"),
        (b"\n<!doctype html><title>Not found</title>".to_vec(), "HTML"),
        (b"{\"weights\": []}".to_vec(), "magic number"),
        (vec![0; MAX_MODEL_BYTES + 1], "oversized"),
    ];
    for (bytes, cause) in cases {
        let error = Model::from_bytes(&bytes).unwrap_err();
        assert!(error.kind == BadModel && error.to_string().contains(cause), "{cause}: {error:?}");
    }
}

#[test]
fn a_model_whose_parts_do_not_fit_is_refused() {
    let good = Model::from_bytes(&fixture("paper-v1.bin")).unwrap();
    let changes: [fn(&mut Model); 4] = [
        |model| model.weights.truncate(10),
        |model| model.weights[3] = f32::NAN,
        |model| model.shape.inputs += 1,
        |model| model.shape.layers = usize::MAX,
    ];
    for change in changes {
        let mut model = good.clone();
        change(&mut model);
        assert_eq!(Pricer::new(model).unwrap_err().kind, BadModel);
    }
}

#[test]
fn every_shipped_model_holds_its_committed_recipe() {
    assert_eq!(deep_basket::models::names().count(), 13);
    for name in deep_basket::models::names() {
        let (text, recipe) =
            deep_basket::recipe::Recipe::read(&in_project(&format!("models/{name}/recipe.toml"))).unwrap();
        let pricer = deep_basket::models::load(name).unwrap();
        assert_eq!((&pricer.model().recipe, pricer.model().seed), (&text, recipe.seed), "{name}");
    }
}

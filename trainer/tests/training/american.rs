//! A recipe with an `american` table, run as a user runs it.

use crate::bench::Bench;
use pricer_core::pricer::{Detail, Method, Pricer};
use serde_json::json;

#[test]
fn a_short_run_learns_the_exercise_boundary_and_its_bar_holds() {
    let recipe = include_str!("../../../models/american/recipe.toml");
    let bench =
        Bench::new(&recipe.replace("epochs = 1000", "epochs = 8").replace("draws = 6000", "draws = 300"));
    bench.run("train recipe.toml --out m", 0);
    let model = bench.model("m");
    let (first, last) = (model.history[0], model.history[model.history.len() - 1]);
    assert!(last.loss < 0.1 * first.loss && last.error < 3e-3, "{:?}", model.history);

    let put = json!({"kind": "put", "exercise": "american", "strike": 110, "maturity": 1, "rate": 0.05, "spots": [100], "vols": 0.3});
    let (put, pricer) =
        (deep_basket::json::record(&put).unwrap().validate().unwrap(), Pricer::new(model).unwrap());
    let [found, exact] =
        [Method::Network, Method::Reference].map(|method| pricer.value(&put, method, Detail::Price).unwrap());
    assert!((found.price - exact.price).abs() < found.error_bar + exact.error_bar, "{found:?}, {exact:?}");
    bench.run("info m", 0);
}

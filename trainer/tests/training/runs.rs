//! `train`, `tune` and `compare`, run as a user runs them.

use crate::bench::{Bench, MARKET, PAPER};
use pricer_core::model::Model;
use std::path::Path;
use std::process::{Command, Stdio};

#[test]
fn a_short_run_learns_spreads_and_its_model_prices_them_within_its_bar() {
    let bench = Bench::new(&MARKET.replace("[market", "[spread"));
    bench.run("train recipe.toml --out m", 0);
    let model = bench.model("m");
    let (first, last) = (model.history[0], model.history[model.history.len() - 1]);
    assert!(model.family.name() == "spread" && last.error < 0.5 * first.error, "{:?}", model.history);

    let spread = r#"{"spots": [100, 60, 35], "weights": [1, -1, -1], "strike": -4, "maturity": 1, "rate": 0, "vols": 0.3, "correlation": 0.6}"#;
    std::fs::write(bench.path("spread.json"), spread).unwrap();
    let [own, exact] = ["--model m --method network --tolerance 1", "--method reference"].map(|flags| {
        serde_json::from_str::<serde_json::Value>(&bench.run(&format!("price spread.json {flags}"), 0))
            .unwrap()
    });
    let error = (own["price"].as_f64().unwrap() - exact["price"].as_f64().unwrap()).abs();
    assert!(error < own["error_bar"].as_f64().unwrap() && error < 0.1, "{own}, {exact}");
}

#[test]
fn a_short_run_on_each_cpu_back_end_learns_and_then_prices() {
    let option = r#"{"spots": [90, 120], "strike": 100, "maturity": 1, "rate": 0.2, "vols": [0.2, 0.3], "correlation": 0.4}"#;
    for (recipe, tolerance) in [(MARKET, 0.02), (&PAPER.replace("batches = 10", "batches = 40"), 0.5)] {
        for device in ["cpu", "ndarray"] {
            let bench = Bench::new(recipe);
            bench.run(&format!("train recipe.toml --out m --device {device}"), 0);
            let history = bench.model("m").history;
            let (first, last) = (history[0], history[history.len() - 1]);
            assert!(last.loss < 0.5 * first.loss && last.error < 0.5 * first.error, "{device}: {history:?}");
            assert_eq!(
                std::fs::read_to_string(bench.path("m.csv")).unwrap().lines().count(),
                1 + history.len()
            );
            assert!(!bench.path("m.checkpoint").exists());

            std::fs::write(bench.path("option.json"), option).unwrap();
            let [learnt, exact] = ["network", "reference"].map(|method| {
                let printed = bench.run(&format!("price option.json --model m --method {method}"), 0);
                serde_json::from_str::<serde_json::Value>(&printed).unwrap()["price"].as_f64().unwrap()
            });
            assert!((learnt - exact).abs() < tolerance, "{device}: {learnt}, {exact}");
        }
    }
}

#[test]
fn one_seed_gives_one_file_on_any_number_of_threads() {
    let bench =
        Bench::new(&MARKET.replace("points = 64", "points = 600").replace("epochs = 30", "epochs = 3"));
    for (out, seed, threads) in [("a", 1, "1"), ("b", 1, "3"), ("c", 2, "1")] {
        let mut command = bench.command(&format!("train recipe.toml --device cpu --out {out} --seed {seed}"));
        assert!(command.env("RAYON_NUM_THREADS", threads).output().unwrap().status.success());
    }
    assert_eq!(bench.model("a"), bench.model("b"));
    assert_ne!(bench.model("a").weights, bench.model("c").weights);
}

#[test]
#[cfg(unix)]
fn a_run_that_is_stopped_and_resumed_ends_like_one_that_was_not() {
    let bench = Bench::new(&PAPER.replace("epochs = 30", "epochs = 250"));
    bench.run("train recipe.toml --device cpu --out whole", 0);
    for (signal, status) in [("-KILL", None), ("-INT", Some(130))] {
        let mut child = bench
            .command("train recipe.toml --device cpu --out parts")
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let logged = || std::fs::read_to_string(bench.path("parts.csv")).map_or(0, |log| log.lines().count());
        while logged() < 4 && child.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        assert!(
            Command::new("sh")
                .args(["-c", &format!("kill {signal} {}", child.id())])
                .status()
                .unwrap()
                .success()
        );
        assert_eq!(child.wait().unwrap().code(), status);

        assert!(bench.run("train recipe.toml --device cpu --out parts", 2).contains("--resume"));
        assert!(
            bench
                .run("train recipe.toml --device cpu --out parts --resume --seed 99", 2)
                .contains("another recipe or seed")
        );
        bench.run("train recipe.toml --device cpu --out parts --resume", 0);
        assert_eq!((bench.model("parts"), logged()), (bench.model("whole"), 251));
        std::fs::remove_file(bench.path("parts.csv")).unwrap();
    }
}

#[test]
fn a_version_1_checkpoint_resumes() {
    let bench = Bench::new(PAPER);
    std::fs::write(bench.path("m.checkpoint"), include_bytes!("../../../tests/fixtures/paper-v1.checkpoint"))
        .unwrap();
    let saved = deep_basket::train::checkpoint::Checkpoint::read(&bench.path("m.checkpoint")).unwrap();
    bench.run("train recipe.toml --out m --resume", 0);
    let history = bench.model("m").history;
    assert!(saved.step > 10 && history.len() == 30 && history[0] == saved.epochs[0].0, "{history:?}");
}

#[test]
fn a_version_1_model_keeps_its_weights_and_gets_an_error_model() {
    let bench = Bench::new(&MARKET.replace("draws = 400", "draws = 300"));
    std::fs::write(bench.path("old"), include_bytes!("../../../tests/fixtures/market-v1.bin")).unwrap();
    bench.run("train recipe.toml --weights old --out new", 0);
    assert_eq!(bench.model("new").weights, bench.model("old").weights);
    assert!(
        bench.run("info old", 0).contains("log-linear") && bench.run("info new", 0).contains("a layer of")
    );
    assert!(bench.run("train recipe.toml --weights old --out other --seed 2", 2).contains("another recipe"));
}

#[test]
fn places_round_all_weights_but_the_outputs() {
    let bench = Bench::new(&MARKET.replace("[market]", "[market]\nplaces = 10"));
    std::fs::write(bench.path("old"), include_bytes!("../../../tests/fixtures/market-v1.bin")).unwrap();
    bench.run("train recipe.toml --weights old --out new", 0);
    let [old, new] = ["old", "new"].map(|name| bench.model(name));
    let outputs = old.weights.len() - old.shape.width - 1;
    assert_eq!(old.weights[outputs..], new.weights[outputs..]);
    for (old, new) in old.weights.iter().zip(&new.weights).take(outputs) {
        assert!((1024.0 * new).fract() == 0.0 && (1024.0 * (new - old)).abs() <= 0.5, "{old} became {new}");
    }
    std::fs::write(bench.path("recipe.toml"), MARKET).unwrap();
    assert!(bench.run("train recipe.toml --weights new --out other", 2).contains("another recipe"));
}

#[test]
fn patience_ends_a_run_and_divergence_keeps_the_best_weights() {
    let bench = Bench::new(&PAPER.replace("epochs = 30", "epochs = 100000\npatience = 2"));
    assert!(bench.run("train recipe.toml --out m", 0).contains("patience ran out"));

    let rising = PAPER.replace("\"soap\"", "\"sgd\"").replace("rate = 0.02", "rate = 100.0\nwarmup = 100000");
    let bench = Bench::new(&rising.replace("epochs = 30", "epochs = 10000"));
    assert!(bench.run("train recipe.toml --out m", 1).contains("diverged"));
    assert!(!bench.model("m").history.is_empty());
}

#[test]
fn a_wrong_recipe_or_device_is_refused_before_anything_is_written() {
    let cases = [
        (PAPER.replace("epochs", "epoch"), "unknown field `epoch`"),
        (PAPER.replace("vol = ", "vols = "), "unknown field `vols`"),
        (PAPER.replace("vol = [0.1, 0.3]", "vol = [10, 30]"), "20% is 0.2"),
        (PAPER.replace("width = 8", "width = 0"), "network.width is 0"),
        (PAPER.replace("rate = 0.02", "rate = nan"), "training.rate is NaN"),
        (PAPER.split("[paper]").next().unwrap().into(), "[market]"),
    ];
    for (recipe, mention) in cases {
        let bench = Bench::new(&recipe);
        let printed = bench.run("train recipe.toml --out m", 2);
        assert!(printed.contains(mention) && bench.0.path().read_dir().unwrap().count() == 1, "{printed}");
    }
    #[cfg(not(feature = "cuda"))]
    assert!(Bench::new(PAPER).run("train recipe.toml --out m --device cuda", 2).contains("--device cpu"));
    #[cfg(not(feature = "wgpu"))]
    assert!(Bench::new(PAPER).run("train recipe.toml --out m --device wgpu", 2).contains("--features wgpu"));
}

#[test]
fn the_published_recipe_takes_real_steps() {
    let recipe = std::fs::read_to_string(
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../models/recipes/published.toml"),
    )
    .unwrap();
    let bench =
        Bench::new(&recipe.replace("epochs = 100000", "epochs = 3").replace("batches = 10", "batches = 1"));
    bench.run("train recipe.toml --device cpu --out m", 0);
    let Model { shape, history, .. } = bench.model("m");
    assert!((shape.layers, shape.width, history.len()) == (9, 90, 3) && history[0].error != history[2].error);
}

#[test]
fn tune_repeats_and_writes_a_recipe_that_trains() {
    let bench = Bench::new(&PAPER.replace("epochs = 30", "epochs = 3"));
    let [first, second] = ["a", "b"].map(|out| {
        bench.run(
            &format!("tune recipe.toml --trials 4 --layers 1..2 --width 4..12 --device cpu --out {out}"),
            0,
        );
        std::fs::read_to_string(bench.path(out).join("trials.csv")).unwrap()
    });
    assert!(first == second && first.lines().count() == 5, "{first}{second}");
    bench.run("train a/best.toml --out m", 0);
    let shape = bench.model("m").shape;
    assert!(first.lines().nth(1).unwrap().starts_with(&format!("{},{},", shape.layers, shape.width)));
}

#[test]
fn compare_runs_every_method() {
    let error = |printed: &str, method: &str| -> f64 {
        let row = printed.lines().find(|line| line.starts_with(method)).unwrap();
        row.split_whitespace().nth(2).unwrap().trim_end_matches('%').parse().unwrap()
    };
    let bench = Bench::new("");
    let brief = bench.run("compare --effort 0.15", 0);
    for (method, percent) in [
        ("monte-carlo", 1.0),
        ("reference", 0.01),
        ("deep-galerkin", 5.0),
        ("deep-parametric", 5.0),
        ("market", 0.01),
    ] {
        assert!(error(&brief, method) < percent, "{brief}");
    }
    assert!(error(&bench.run("compare --only deep-bsde", 0), "deep-bsde") < 0.5);
}

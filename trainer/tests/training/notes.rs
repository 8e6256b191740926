//! `train --note`, and recipes with a `note` table, run as a user runs them.

use crate::bench::Bench;
use burn::tensor::Device;
use deep_basket::recipe::Recipe;
use deep_basket::train::highway::Highway;
use deep_basket::train::transfer::{download, upload};
use pricer_core::model::Family;
use pricer_core::model::note::PART_OF_OUTPUT;
use serde_json::{Value, json};

/// Two assets with these `terms`.
fn option(terms: Value) -> Value {
    let mut option = json!({"spots": [100, 80], "vols": [0.25, 0.35], "dividends": [0.01, 0.03], "correlation": 0.4, "rate": 0.03, "maturity": 1});
    option.as_object_mut().unwrap().extend(terms.as_object().unwrap().clone());
    option
}

fn small_note() -> Value {
    option(json!({
        "kind": "note", "payoff": "worst-of", "observations": {"count": 3}, "autocall": {"level": 1},
        "coupon": {"amount": 0.03, "level": 0.8, "memory": true, "missed": 0.03}, "barrier": {"knock": "in", "lower": 0.7},
    }))
}

/// A folder in which a short run has trained the model `m` for an `option`.
fn trained(option: &Value) -> Bench {
    let size = "[network]\nwidth = 24\n[training]\nepochs = 8\npoints = 192";
    let bench = Bench::new(&format!("{size}\n[note]\ndraws = 100\noption = '''{option}'''"));
    bench.run("train recipe.toml --out m", 0);
    bench
}

#[test]
fn a_short_run_trains_a_small_note_and_the_wasm_prices_it_as_burn_does() {
    let bench = trained(&small_note());
    let model = bench.model("m");
    let (first, last) = (model.history[0], model.history[model.history.len() - 1]);
    assert!(last.loss < 0.3 * first.loss && last.error < 0.3 * first.error, "{:?}", model.history);

    let recipe = Recipe::parse(&model.recipe).unwrap();
    let (note, mut inputs) = (recipe.note().unwrap().1, Vec::new());
    let placed = note.layout.place(&note.trade).unwrap();
    let found = note.layout.localise(&placed.state, &mut inputs);
    let device = Device::flex().autodiff();
    let inputs = upload(inputs.iter().map(|&input| input as f32).collect(), 1, model.shape.inputs, &device);
    let outputs = download(Highway::new(model.shape, &model.weights, &device).forward(&inputs));
    let mut parts = found.closed_forms;
    for ((part, factor), output) in PART_OF_OUTPUT.into_iter().zip(found.factors).zip(outputs) {
        parts[part] += factor * f64::from(output);
    }
    let value = |parts: [f64; 3]| placed.money * pricer_core::number::dot(&parts, &placed.weights);
    assert!((value(parts) - value(found.closed_forms)).abs() > 0.01, "the network adds nothing to test");

    let script = format!(
        "import {{ load }} from 'deep-basket'; const pricer = await load({{ model: {} }});
         console.log(pricer.price({}, {{ method: 'network', tolerance: 1 }}).price.toString())",
        json!(bench.path("m")),
        small_note()
    );
    let mut node = std::process::Command::new("node");
    let node = node.args(["--input-type=module", "--eval", &script]).current_dir(env!("CARGO_MANIFEST_DIR"));
    let printed = node.output().unwrap();
    assert!(printed.status.success(), "{printed:?}");
    let in_wasm: f64 = String::from_utf8(printed.stdout).unwrap().trim().parse().unwrap();
    assert!((in_wasm - value(parts)).abs() < 1e-4, "{in_wasm}, {}", value(parts));

    let described = bench.run("info m", 0);
    for fact in ["a note on 2 assets, worst-of", "watched continuously", "0.15 to 0.35", "against paths"] {
        assert!(described.contains(fact), "{fact}: {described}");
    }
    assert!(bench.run("evaluate --model m --draws 4 --check-tolerance 0.002", 0).contains("its note"));
}

/// The paths share no code with the closed forms, the residual or the conditions on the dates.
#[test]
fn each_kind_of_term_is_learnt() {
    let quanto = json!([null, {"rate": 0.01, "vol": 0.1, "correlation": -0.4}]);
    let smiles =
        [0.5, 1.0].map(|_| json!({"strikes": [60, 80, 100, 130], "values": [0.33, 0.28, 0.25, 0.23]}));
    let cases = [
        json!({"strike": 90, "barrier": {"knock": "out", "upper": 125, "rebate": 2}}),
        json!({"kind": "put", "strike": 20, "weights": [1, -1], "barrier": {"knock": "in", "lower": -10, "rebate": 1}}),
        json!({"kind": "put", "payoff": "worst-of", "strike": 80,
               "barrier": {"knock": "out", "lower": 55, "rebate": 2, "monitoring": {"count": 3}}}),
        json!({"kind": "note", "observations": {"count": 2}, "coupon": {"amount": 0.1},
               "barrier": {"knock": "in", "lower": 0.7, "monitoring": {"count": 8}}}),
        json!({"payoff": "best-of", "strike": 100, "barrier": {"knock": "out", "lower": 80}}),
        json!({"kind": "digital-call", "spots": [100], "vols": 0.2, "dividends": "future", "correlation": null, "strike": 100,
               "barrier": {"knock": "out", "lower": 75, "upper": 135, "monitoring": "daily"}}),
        json!({"kind": "note", "payoff": "geometric", "observations": {"count": 6}, "coupon": {"amount": 0.02},
               "autocall": {"level": [null, null, 1.05, null, null, 0.95], "premium": 0.01}, "funding": 0.01, "settlement": 0.1,
               "redemption": {"participation": 1, "cap": 1.3}, "quanto": quanto,
               "rate": {"times": [0.3, 1], "values": [0.01, 0.04]}}),
        json!({"kind": "note", "spots": [100], "dividends": 0.02, "correlation": null, "vols": [{"times": [0.5, 1], "smiles": smiles}],
               "barrier": {"knock": "in", "lower": 0.7, "monitoring": "maturity"}}),
    ];
    for terms in cases {
        let Family::Note(note) = trained(&option(terms.clone())).model("m").family else { panic!("{terms}") };
        assert!(note.measured.rms < 8e-4 && note.measured.within_bar > 0.85, "{terms}: {:?}", note.measured);
    }
}

#[test]
fn a_term_sheet_gets_the_usual_recipe_and_its_run_can_be_resumed() {
    let bench = Bench::new("");
    std::fs::write(bench.path("note.json"), format!("\u{feff}[{:#}]", small_note())).unwrap();
    let (text, recipe) = Recipe::for_note(&bench.path("note.json"), &[]).unwrap();
    assert!(text.contains("epochs = 300") && recipe == Recipe::parse(&text).unwrap(), "{text}");
    assert_eq!(
        recipe,
        Recipe::parse(&format!("[note]\noption = '{}'", small_note()))
            .map(|own| Recipe { seed: 1, ..own })
            .unwrap()
    );

    let checkpoint = bench.path("m.checkpoint");
    let mut steps = Vec::new();
    for arguments in ["train --note note.json --out m", "train --note note.json --out m --resume"] {
        let mut run = bench.command(arguments).spawn().unwrap();
        let step =
            || deep_basket::train::checkpoint::Checkpoint::read(&checkpoint).map_or(0, |state| state.step);
        while step() <= steps.last().copied().unwrap_or(0) {
            assert!(run.try_wait().unwrap().is_none(), "{arguments}");
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
        run.kill().and_then(|()| run.wait()).unwrap();
        steps.push(step());
    }
    assert!(steps[0] < steps[1] && !bench.path("m").exists(), "{steps:?}");
}

#[test]
fn what_no_network_is_trained_for_is_refused_with_the_remedy() {
    let note = |changes: Value| {
        let mut note = small_note();
        note.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
        note.to_string()
    };
    let cases = [
        (option(json!({"strike": 100})).to_string(), "no note, and has no barrier"),
        (note(json!({"spots": vec![1; 6], "vols": 0.3, "dividends": 0})), "6 assets"),
        (note(json!({"average": {"count": 3}})), "an average"),
        (note(json!({"dividends": [{"times": [0.5], "amounts": [1]}, 0]})), "give yields"),
        (note(json!({"vols": [{"strikes": [80, 100, 120], "values": [0.3, 0.25, 0.23]}, 0.3]})), "a surface"),
        (note(json!({"vols": [0, 0.3]})), "below 0.01"),
        (note(json!({"correlation": 1})), "almost as one"),
        (note(json!({"observations": {"times": [0, 0.5, 1]}})), "a time of 0"),
        (note(json!({"maturity": -1})), "maturity"),
        (format!("[{0}, {0}]", small_note()), "there are 2 options"),
        ("id,kind\nA,note".into(), "one option record in JSON"),
    ];
    let bench = Bench::new("[note]\nvols = 2\noption = '{}'");
    for (text, mention) in cases {
        std::fs::write(bench.path("note.json"), &text).unwrap();
        let printed = bench.run("train --note note.json --out m", 2);
        assert!(printed.contains(mention) && printed.contains("note.json"), "{mention}: {printed}");
    }
    assert!(bench.run("train recipe.toml --out m", 2).contains("note.vols is 2"));
    assert!(bench.run("train recipe.toml --note note.json --out m", 2).contains("cannot be used with"));
    assert!(!bench.path("m").exists());
}

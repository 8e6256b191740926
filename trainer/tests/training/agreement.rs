//! The network exists in Burn, in the plain pricer, in the SIMD pricer and in the wasm. These tests
//! hold them together on the same weights.

use burn::tensor::Device;
use deep_basket::draws::{Purpose, interest_point, normal, stream};
use deep_basket::recipe::Recipe;
use deep_basket::train::highway::{Highway, glorot};
use deep_basket::train::jet::{Jet, JetTable};
use deep_basket::train::transfer::{download, upload};
use pricer_core::market::CorrelationForm;
use pricer_core::model::Model;
use pricer_core::model::paper::{localisation, scaled};
use pricer_core::network::{Network, Pass, Shape, plain};
use pricer_core::number::{Float, Kernel, Lanes, Single, Taylor, widest};
use pricer_core::record::PerAsset;
use serde_json::json;

const SHAPES: [Shape; 4] = [
    Shape { inputs: 4, width: 5, layers: 0, outputs: 1 },
    Shape { inputs: 7, width: 24, layers: 2, outputs: 1 },
    Shape { inputs: 34, width: 33, layers: 3, outputs: 1 },
    Shape { inputs: 25, width: 90, layers: 9, outputs: 1 },
];

/// Glorot's weights, with biases that are not zero.
fn weights(shape: Shape) -> Vec<f32> {
    let random = &mut stream(Purpose::Weights, 3, 0);
    glorot(shape, random).into_iter().map(|weight| weight + 0.02 * normal(random) as f32).collect()
}

fn numbers(count: usize, index: u64) -> Vec<f64> {
    let random = &mut stream(Purpose::Batch, 3, index);
    (0..count).map(|_| f64::from(0.6 * normal(random) as f32)).collect()
}

#[track_caller]
fn assert_close(found: f64, expected: f64, shape: Shape) {
    assert!((found - expected).abs() < 1e-4 * (1.0 + expected.abs()), "{found}, {expected}: {shape:?}");
}

/// The output and its gradient at `x`, in the last lane; the other lanes hold something else.
struct Fast<'a>(&'a Network, &'a [f64]);

impl Kernel for Fast<'_> {
    type Output = (f64, Vec<f64>);

    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let (mut pass, last) = (Pass::new(self.0, lanes), L::COUNT - 1);
        for (slot, &x) in pass.inputs().iter_mut().zip(self.1) {
            *slot = L::to_narrow(lanes.gather(|lane| if lane == last { x } else { lane as f64 }));
        }
        (pass.forward().lane(last), pass.reverse().iter().map(|slope| slope.lane(last)).collect())
    }
}

#[test]
fn the_fast_passes_match_the_plain_network() {
    for shape in SHAPES {
        let (weights, x) = (weights(shape), numbers(shape.inputs, 0));
        let network = Network::new(shape, &weights);
        for (output, gradient) in [Fast(&network, &x).run(Single), widest(Fast(&network, &x))] {
            assert_close(output, plain::forward(shape, &weights, &x), shape);
            for (moving, &slope) in gradient.iter().enumerate() {
                let x: Vec<_> =
                    x.iter().enumerate().map(|(i, &x)| Taylor::new(x, f64::from(i == moving), 0.0)).collect();
                assert_close(slope, plain::forward(shape, &weights, &x).slope, shape);
            }
        }
    }
}

#[test]
fn burns_jets_match_finite_differences_of_the_plain_network() {
    const H: f64 = 1e-4;
    for shape in SHAPES {
        let weights = weights(shape);
        let [x, drift, first, second] = [0, 1, 2, 3].map(|index| numbers(shape.inputs, index));
        let narrow = |values: &[f64]| values.iter().map(|&value| value as f32).collect::<Vec<_>>();
        let mut table = JetTable::new(1, shape.inputs, 2);
        table.value(0).copy_from_slice(&narrow(&x));
        table.generator(0).copy_from_slice(&narrow(&drift));
        table.tangent(0, 0).copy_from_slice(&narrow(&first));
        table.tangent(0, 1).copy_from_slice(&narrow(&second));
        let device = Device::flex().autodiff();
        let inputs =
            Jet::take(&mut table.tables(0..shape.inputs).into_iter().map(|part| part.upload(&device)));
        let jet = Highway::new(shape, &weights, &device).forward(&inputs);

        let at = |direction: &[f64], step: f64| {
            plain::forward(
                shape,
                &weights,
                &x.iter().zip(direction).map(|(x, dx)| x + step * dx).collect::<Vec<_>>(),
            )
        };
        let slope = |direction| (at(direction, H) - at(direction, -H)) / (2.0 * H);
        let curvature =
            |direction| (at(direction, H) + at(direction, -H) - 2.0 * at(direction, 0.0)) / (H * H);
        let expected = [
            at(&x, 0.0),
            slope(&first),
            slope(&second),
            slope(&drift) + 0.5 * (curvature(&first) + curvature(&second)),
        ];
        let found = [jet.value, jet.tangents, jet.generator].map(download).concat();
        found
            .into_iter()
            .zip(expected)
            .for_each(|(found, expected)| assert_close(found.into(), expected, shape));
    }
}

#[test]
fn a_file_of_the_papers_size_prices_in_wasm_as_in_burn() {
    let project = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let (text, recipe) = Recipe::read(&project.join("models/recipes/published.toml")).unwrap();
    let (shape, domain) = (recipe.shape(), recipe.paper.as_ref().unwrap());
    let model = Model {
        family: recipe.family(),
        shape,
        recipe: text,
        seed: 0,
        history: Vec::new(),
        weights: weights(shape),
    };
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, model.to_bytes().unwrap()).unwrap();

    let point = interest_point(domain, &mut stream(Purpose::Validation, 0, 0));
    let inputs = point.0.iter().zip(domain.ranges()).map(|(&x, range)| scaled(x, range) as f32).collect();
    let device = Device::flex().autodiff();
    let output = download(Highway::new(shape, &model.weights, &device).forward(&upload(
        inputs,
        1,
        shape.inputs,
        &device,
    )))[0];
    let in_burn =
        localisation(domain.gain(&point, point.0[0], &point.0[1..=domain.assets])) + f64::from(output);

    let record = domain.record(&point);
    let (Some(PerAsset::Each(vols)), Some(CorrelationForm::Chain(chain))) = (record.vols, record.correlation)
    else {
        panic!()
    };
    let option = json!({"strike": 100, "maturity": record.maturity, "rate": domain.split(&point).0, "spots": record.spots, "vols": vols, "correlation": {"chain": chain}});
    let script = format!(
        "import {{ load }} from 'deep-basket'; console.log((await load({{ model: {} }})).price({option}).price.toString())",
        json!(file.path())
    );
    let node = std::process::Command::new("node")
        .args(["--input-type=module", "--eval", &script])
        .current_dir(project)
        .output()
        .unwrap();
    assert!(node.status.success(), "{node:?}");
    assert_close(String::from_utf8(node.stdout).unwrap().trim().parse().unwrap(), in_burn, shape);
}

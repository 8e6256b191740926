//! The GPU's way of stepping against the CPU's. With the `wgpu` feature it runs on wgpu, and else on the CPU.

use super::*;
use crate::train::device::Backend;
use crate::train::product::{PLAIN, Product, split, to_tf32};
use crate::train::run::start;
use crate::train::sums::SumPde;
use crate::train::transfer::{download, transfers, upload_as};
use std::sync::LazyLock;

const PAPER: &str = include_str!("../../../../tests/fixtures/paper-v1.toml");
const MARKET: &str = include_str!("../../../../tests/fixtures/market-v1.toml");

static CPU: LazyLock<Hardware> = LazyLock::new(|| Backend::Cpu.hardware().unwrap());
static GPU: LazyLock<Hardware> = LazyLock::new(|| match cfg!(feature = "wgpu") {
    true => Backend::Wgpu.hardware().unwrap(),
    false => Hardware { keeps_state: true, ..CPU.clone() },
});

fn sums(recipe: &Recipe) -> SumPde<'_> {
    let (sums, keys) = recipe.sums().unwrap();
    SumPde { sums, keys }
}

/// The length of the difference between two lists, over the length of the `expected` list.
fn distance(found: &[f32], expected: &[f32]) -> f32 {
    assert_eq!(found.len(), expected.len());
    let length = |list: &mut dyn Iterator<Item = f32>| list.map(|x| x * x).sum::<f32>().sqrt();
    length(&mut found.iter().zip(expected).map(|(a, b)| a - b)) / length(&mut expected.iter().copied())
}

/// How far the loss and the gradient of one batch on `hardware` are from the CPU's.
fn misses(problem: &impl Problem, recipe: &Recipe, weights: &[f32], hardware: &Hardware) -> [f32; 2] {
    let [cpu, other] = [&*CPU, hardware].map(|hardware| Steps { problem, recipe, hardware });
    let (loss, gradient) = cpu.gradient_on_host(weights, cpu.batch(0));
    let weights = upload_as(weights.to_vec(), [weights.len()], &hardware.device.clone().without_autodiff());
    let found = other.gradient_on_device(&weights, &cpu.batch(0));
    [distance(&download(found.0), &[loss]), distance(&download(found.1), &gradient)]
}

/// The state after `count` steps.
fn after(problem: &impl Problem, recipe: &Recipe, hardware: &Hardware, count: u32) -> Checkpoint {
    let (steps, mut state, mut resident) =
        (Steps { problem, recipe, hardware }, start(problem, recipe, ""), None);
    let mut batches = (0..count).map(|step| steps.batch(step));
    while state.step < count {
        state.step += steps.advance(&mut state, &mut resident, &mut batches).unwrap().len() as u32;
    }
    state
}

#[test]
fn the_loss_and_its_gradient_match_the_cpus() {
    let [paper, market] =
        [PAPER, &MARKET.replace("points = 64", "points = 300")].map(|text| Recipe::parse(text).unwrap());
    let (domain, sums) = (paper.paper.as_ref().unwrap(), sums(&market));
    for found in [
        misses(domain, &paper, &after(domain, &paper, &CPU, 5).weights, &GPU),
        misses(&sums, &market, &after(&sums, &market, &CPU, 5).weights, &GPU),
    ] {
        println!("loss and gradient on {}: {found:?}", GPU.name);
        assert!(found.iter().all(|&miss| miss < 1e-4), "{found:?}");
    }
}

/// Each goes on from the CPU's checkpoint, in which SOAP's eigenvectors are no longer the axes.
#[test]
fn every_optimiser_steps_as_on_the_cpu() {
    for optimiser in ["soap", "adam", "rmsprop", "sgd"] {
        let recipe = &Recipe::parse(&MARKET.replace("soap", optimiser)).unwrap();
        let problem = &sums(recipe);
        let from = after(problem, recipe, &CPU, 41);
        let [expected, found] = [&*CPU, &*GPU].map(|hardware| {
            let (steps, mut state) = (Steps { problem, recipe, hardware }, from.clone());
            // The second step reads the memory that the first has written back.
            for step in 41..43 {
                steps.advance(&mut state, &mut None, &mut [steps.batch(step)].into_iter()).unwrap();
                state.step += 1;
            }
            Vec::from_iter(state.weights.iter().zip(&from.weights).map(|(new, old)| new - old))
        });
        assert!(distance(&found, &expected) < 0.01, "{optimiser}: {}", distance(&found, &expected));
    }
}

#[test]
fn a_step_uploads_its_batch_and_reads_nothing() {
    let text = MARKET.replace("batches = 10", "batches = 100").replace("points = 64", "points = 16");
    // The state goes up at the start, and again with SOAP's new eigenvectors. It is read at each report.
    for (optimiser, states) in [("adam", 1), ("soap", 2)] {
        let recipe = Recipe::parse(&text.replace("soap", optimiser)).unwrap();
        let hardware = Hardware { shard: 8, ..GPU.clone() };
        let before = transfers();
        after(&sums(&recipe), &recipe, &hardware, 2 * REFRESH);
        assert_eq!([0, 1].map(|way| transfers()[way] - before[way]), [2 * REFRESH as usize + states, 2]);
    }
}

/// Rounds both factors to TF32, and likewise the gradient that comes back through their product.
const IN_TF32: Product = |left, right| {
    let product = PLAIN(to_tf32(left), to_tf32(right));
    let rounded = to_tf32(product.clone());
    product.detach() + (rounded.clone() - rounded.detach())
};

/// The products are compared at the end of training, where the residual is smallest.
#[test]
fn split_products_undo_tf32() {
    let model = crate::models::load("market").unwrap().model().clone();
    let recipe = Recipe::parse(&model.recipe).unwrap();
    let [plain, split] = [IN_TF32, |left, right| split(left, right, IN_TF32)]
        .map(|product| misses(&sums(&recipe), &recipe, &model.weights, &Hardware { product, ..CPU.clone() }));
    println!("loss and gradient in TF32: {plain:?}; split: {split:?}");
    assert!(plain[1] > 10.0 * split[1] && split[0] < 1e-4 && split[1] < 5e-3, "{plain:?}, {split:?}");
}

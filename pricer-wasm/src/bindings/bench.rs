//! What `make bench` needs beyond the package: the network by itself, and the machine's peak.

use super::WasmPricer;
use pricer_core::network::{Network, Pass};
use pricer_core::number::{Float, Kernel, Lanes, dot, widest};
use std::hint::black_box;
use wasm_bindgen::prelude::*;

/// The number of the network's inputs.
#[wasm_bindgen(js_name = networkInputs)]
pub fn network_inputs(pricer: &WasmPricer) -> usize {
    pricer.0.model().shape.inputs
}

/// The network's weights, for a peer to run.
#[wasm_bindgen(js_name = networkWeights)]
pub fn network_weights(pricer: &WasmPricer) -> Vec<f32> {
    pricer.0.model().weights.clone()
}

/// Runs the forward pass on `options` options, all with `inputs`.
#[wasm_bindgen(js_name = forwardPasses)]
pub fn forward_passes(pricer: &WasmPricer, inputs: &[f32], options: usize) -> f64 {
    struct Passes<'a>(Network, &'a [f32], usize);

    impl Kernel for Passes<'_> {
        type Output = f64;

        fn run<L: Lanes>(self, lanes: L) -> f64 {
            let (mut pass, mut output) = (Pass::new(&self.0, lanes), 0.0);
            for _ in 0..self.2 / L::COUNT {
                pass.inputs().iter_mut().zip(self.1).for_each(|(slot, &input)| *slot = lanes.narrow(input));
                output = black_box(pass.forward()).lane(0);
            }
            output
        }
    }

    let model = pricer.0.model();
    widest(Passes(Network::new(model.shape, &model.weights), inputs, options))
}

/// Does `count` multiplications and as many additions, in twelve independent vectors that never
/// leave their registers. SIMD128 has no fused multiply-add.
#[wasm_bindgen(js_name = multiplyAdds)]
pub fn multiply_adds(count: usize, factor: f32) -> f64 {
    struct Chains(usize, f32);

    impl Kernel for Chains {
        type Output = f64;

        fn run<L: Lanes>(self, lanes: L) -> f64 {
            let factor = lanes.narrow(self.1);
            let start = |chain: f64| L::to_narrow(lanes.gather(|lane| black_box(chain + lane as f64)));
            let (mut products, mut sums) = ([0.0, 8.0, 16.0].map(start), [24.0, 32.0, 40.0].map(start));
            for _ in 0..self.0 / (3 * 3 * L::COUNT) {
                for _ in 0..3 {
                    products = products.map(|product| product * factor);
                    sums = sums.map(|sum| sum + factor);
                }
            }
            black_box(dot(&products, &sums)).lane(0)
        }
    }

    widest(Chains(count, factor))
}

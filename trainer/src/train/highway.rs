//! The highway network in Burn. The pricer's `network` module has the formulas, and the other copy.

use super::jet::Signal;
use crate::draws::{Random, normal};
use burn::tensor::{Device, Tensor, TensorData};
use pricer_wasm::network::Shape;

/// `U x + W h + b`. The entry has no `h`, and the output no `x`: each has one block.
struct Affine {
    blocks: Vec<Tensor<2>>,
    bias: Tensor<3>,
}

impl Affine {
    fn of<S: Signal>(&self, parts: &[&S]) -> S {
        let terms = parts.iter().zip(&self.blocks).map(|(&part, block)| part.clone().linear(block));
        terms.reduce(S::add).expect("a matrix has a block").shift(&self.bias)
    }
}

/// A network's weights on a device, as the leaves of one backward pass.
pub struct Highway(Vec<Affine>);

/// The rows in each block of each matrix, with its columns.
fn blocks(shape: Shape) -> impl Iterator<Item = (Vec<usize>, usize)> {
    shape.matrices().enumerate().map(move |(index, (rows, columns))| {
        let gate = (1..=4 * shape.layers).contains(&index);
        (if gate { vec![shape.inputs, shape.width] } else { vec![rows - 1] }, columns)
    })
}

/// Normal weights of variance `2 / (fan in + fan out)` (Glorot and Bengio 2010), and zero biases.
pub fn glorot(shape: Shape, random: &mut Random) -> Vec<f32> {
    let mut weights = Vec::with_capacity(shape.weights());
    for (blocks, columns) in blocks(shape) {
        for rows in blocks {
            let deviation = (2.0 / (rows + columns) as f64).sqrt();
            weights.extend((0..rows * columns).map(|_| (deviation * normal(random)) as f32));
        }
        weights.extend(std::iter::repeat_n(0.0, columns));
    }
    weights
}

impl Highway {
    /// `weights` are in the order of [`Shape::matrices`]; `device` has autodiff.
    pub fn new(shape: Shape, weights: &[f32], device: &Device) -> Self {
        let mut weights = weights.iter().copied();
        let mut take = |count: usize| weights.by_ref().take(count).collect::<Vec<f32>>();
        let affine = |(blocks, columns): (Vec<usize>, usize)| {
            let block = |rows: usize| {
                Tensor::from_data(TensorData::new(take(rows * columns), [rows, columns]), device)
            };
            let blocks = blocks.into_iter().map(block).map(Tensor::require_grad).collect();
            let bias = Tensor::from_data(TensorData::new(take(columns), [1, 1, columns]), device);
            Affine { blocks, bias: bias.require_grad() }
        };
        Self(blocks(shape).map(affine).collect())
    }

    /// The network's one output.
    pub fn forward<S: Signal>(&self, x: &S) -> S {
        let last = self.0.len() - 1;
        let mut h = self.0[0].of(&[x]).activate();
        for layer in self.0[1..last].chunks_exact(4) {
            let [g, z, r] = [0, 1, 2].map(|gate| layer[gate].of(&[x, &h]).activate());
            let fresh = layer[3].of(&[x, &(h.clone() * r)]).activate();
            h = z * h - g * fresh.clone() + fresh;
        }
        self.0[last].of(&[&h])
    }

    /// A loss's value, and its gradient in the order of the weights.
    pub fn gradient(&self, loss: Tensor<1>) -> (f32, Vec<f32>) {
        let gradients = loss.backward();
        let mut flat = Vec::new();
        for Affine { blocks, bias } in &self.0 {
            for block in blocks {
                extend(&mut flat, block, block.grad(&gradients));
            }
            extend(&mut flat, bias, bias.grad(&gradients));
        }
        (loss.into_scalar(), flat)
    }
}

/// A leaf that the loss does not depend on has no gradient, which is to say zero.
fn extend<const D: usize>(flat: &mut Vec<f32>, leaf: &Tensor<D>, gradient: Option<Tensor<D>>) {
    match gradient {
        Some(gradient) => flat.extend(download(gradient)),
        None => flat.extend(std::iter::repeat_n(0.0, leaf.dims().iter().product())),
    }
}

/// A tensor's numbers.
pub fn download<const D: usize>(tensor: Tensor<D>) -> Vec<f32> {
    tensor.into_data().try_into_vec_as().expect("float tensors convert to f32")
}

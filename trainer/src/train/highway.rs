//! The highway network in Burn. The pricer's `network` module has the formulas, and the other copy.

use super::jet::Signal;
use super::product::{PLAIN, Product};
use super::transfer::{download, upload_as};
use crate::draws::{Random, normal};
use burn::tensor::{Device, Tensor};
use pricer_core::network::Shape;

/// `U x + W h + b`. The entry has no `h`, and the output no `x`: each has one block.
struct Affine {
    blocks: Vec<Tensor<3>>,
    bias: Tensor<3>,
    product: Product,
}

impl Affine {
    fn of<S: Signal>(&self, parts: &[&S]) -> S {
        let terms =
            parts.iter().zip(&self.blocks).map(|(&part, block)| part.clone().linear(block, self.product));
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

/// Rounds all weights to binary `places`, but for the outputs', which are few and count for most.
pub fn round(weights: &mut [f32], shape: Shape, places: u8) {
    let scale = 2f32.powi(places.into());
    for weight in &mut weights[..shape.weights() - (shape.width + 1) * shape.outputs] {
        *weight = (*weight * scale).round() / scale;
    }
}

impl Highway {
    /// `weights` are in the order of [`Shape::matrices`]; `device` has autodiff.
    pub fn new(shape: Shape, weights: &[f32], device: &Device) -> Self {
        Self::of(shape, PLAIN, &|start, size| {
            upload_as(weights[start..][..size[1] * size[2]].to_vec(), size, device)
        })
    }

    /// The network of weights that are on the device already, without autodiff.
    pub fn resident(shape: Shape, weights: &Tensor<1>, product: Product) -> Self {
        Self::of(shape, product, &|start, size| {
            weights.clone().narrow(0, start, size[1] * size[2]).reshape(size).autodiff()
        })
    }

    /// `part` gives the weights from a place on, in a shape.
    fn of(shape: Shape, product: Product, part: &dyn Fn(usize, [usize; 3]) -> Tensor<3>) -> Self {
        let mut taken = 0;
        let affine = |(blocks, columns): (Vec<usize>, usize)| {
            let mut leaf = |rows: usize| {
                taken += rows * columns;
                part(taken - rows * columns, [1, rows, columns]).require_grad()
            };
            Affine { blocks: blocks.into_iter().map(&mut leaf).collect(), bias: leaf(1), product }
        };
        Self(blocks(shape).map(affine).collect())
    }

    /// The network's outputs.
    pub fn forward<S: Signal>(&self, x: &S) -> S {
        self.forward_by(x, S::activate)
    }

    /// The network's outputs, where `tanh` works out the hyperbolic tangent.
    pub fn forward_by<S: Signal>(&self, x: &S, tanh: fn(S) -> S) -> S {
        let last = self.0.len() - 1;
        let mut h = tanh(self.0[0].of(&[x]));
        for layer in self.0[1..last].chunks_exact(4) {
            let [g, z, r] = [0, 1, 2].map(|gate| tanh(layer[gate].of(&[x, &h])));
            let fresh = tanh(layer[3].of(&[x, &(h.clone() * r)]));
            h = z * h - g * fresh.clone() + fresh;
        }
        self.0[last].of(&[&h])
    }

    /// A loss's gradient in the order of the weights, and then its value, on the device.
    pub fn gradient_and_loss(&self, loss: Tensor<1>) -> Tensor<1> {
        let gradients = loss.backward();
        // A leaf that the loss does not depend on has no gradient, which is to say zero.
        let of = |leaf: &Tensor<3>| {
            leaf.grad(&gradients).unwrap_or_else(|| leaf.clone().inner().zeros_like()).reshape([-1])
        };
        let leaves = self.0.iter().flat_map(|affine| affine.blocks.iter().chain([&affine.bias]));
        Tensor::cat(leaves.map(of).chain([loss.inner()]).collect(), 0)
    }

    /// A loss's value and its gradient, on the host.
    pub fn gradient(&self, loss: Tensor<1>) -> (f32, Vec<f32>) {
        let mut numbers = download(self.gradient_and_loss(loss));
        (numbers.pop().expect("the loss is last"), numbers)
    }
}

//! The highway network of Glau and Wunderlich.
//!
//! `h = tanh(W x + b)`; then in each layer `g, z, r = tanh(U x + W h + b)`,
//! `H = tanh(U x + W (h r) + b)` and `h = (1 - g) H + z h`; then a linear output.

mod fast;
pub mod plain;

pub use fast::{Network, Pass};

use serde::{Deserialize, Serialize};

/// A network's size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shape {
    /// The number of inputs.
    pub inputs: usize,
    /// Nodes in each layer.
    pub width: usize,
    /// Gated layers.
    pub layers: usize,
    /// The number of outputs. A file does not hold it, since the model's family fixes it.
    #[serde(skip, default = "one")]
    pub outputs: usize,
}

fn one() -> usize {
    1
}

impl Shape {
    /// The most nodes in a layer.
    pub const MAX_WIDTH: usize = 256;
    /// The most gated layers.
    pub const MAX_LAYERS: usize = 16;

    /// The rows and columns of each matrix in the flat list of weights: the entry, each layer's
    /// `g`, `z`, `r` and `H`, and the output. A matrix has a column per node, and is stored row
    /// after row: those for `x`, those for `h`, then the biases.
    pub fn matrices(self) -> impl Iterator<Item = (usize, usize)> {
        let gates = std::iter::repeat_n((self.inputs + self.width + 1, self.width), 4 * self.layers);
        [(self.inputs + 1, self.width)].into_iter().chain(gates).chain([(self.width + 1, self.outputs)])
    }

    /// The number of weights.
    pub fn weights(self) -> usize {
        self.matrices().map(|(rows, columns)| rows * columns).sum()
    }

    /// Cuts the flat list of weights into [`Self::matrices`].
    pub fn split(self, mut weights: &[f32]) -> Vec<&[f32]> {
        let next = |(rows, columns)| weights.split_off(..rows * columns).expect("the weights fit the shape");
        self.matrices().map(next).collect()
    }
}

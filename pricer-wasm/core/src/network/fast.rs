//! The forward and reverse passes in `f32`, with one option in each SIMD lane.

use super::Shape;
use crate::number::{Dense, PAD};
use crate::number::{Lanes, Real};

/// A matrix on `[x, h]`, and its transpose for the reverse pass.
#[derive(Clone, Debug)]
struct Gates {
    forward: Dense,
    reverse: Dense,
}

/// A network's weights, laid out for speed.
#[derive(Clone, Debug)]
pub struct Network {
    inputs: usize,
    /// The nodes in each layer, padded with nodes that stay at zero.
    width: usize,
    entry: Gates,
    /// `g`, `z` and `r` side by side, then `H`.
    layers: Vec<[Gates; 2]>,
    output: Vec<f32>,
    output_bias: f32,
}

impl Network {
    /// `weights` are in the order of [`Shape::matrices`]. The `shape` must have one output.
    pub fn new(shape: Shape, weights: &[f32]) -> Self {
        let width = shape.width.next_multiple_of(PAD);
        let gates = |matrices: &[&[f32]], fan_in: usize| {
            let stored_rows = matrices[0].len() / shape.width - 1;
            let weight = |row: usize, column: usize| {
                let (matrix, node) = (matrices[column / width], column % width);
                let row = if row == fan_in { Some(stored_rows) } else { (row < stored_rows).then_some(row) };
                row.filter(|_| node < shape.width).map_or(0.0, |row| matrix[row * shape.width + node])
            };
            let fan_out = matrices.len() * width;
            let transposed =
                |row, column| if row < fan_out && column < fan_in { weight(column, row) } else { 0.0 };
            Gates {
                forward: Dense::new(fan_in, fan_out, &weight),
                reverse: Dense::new(fan_out, fan_in.next_multiple_of(PAD), &transposed),
            }
        };
        let matrices = shape.split(weights);
        let layer = |four: &[&[f32]]| [&four[..3], &four[3..]].map(|part| gates(part, shape.inputs + width));
        let last = matrices[matrices.len() - 1];
        Self {
            inputs: shape.inputs,
            width,
            entry: gates(&matrices[..1], shape.inputs),
            layers: matrices[1..].chunks_exact(4).map(layer).collect(),
            output: last[..shape.width].to_vec(),
            output_bias: last[shape.width],
        }
    }

    /// The layers before the outputs of a `shape` that has several, and the weights of those outputs.
    pub fn without_outputs(shape: Shape, weights: &[f32]) -> (Self, &[f32]) {
        let (body, last) = weights.split_at(weights.len() - (shape.width + 1) * shape.outputs);
        (Self::new(Shape { outputs: 1, ..shape }, &weights[..=body.len() + shape.width]), last)
    }
}

/// The working memory of a network's passes. The memory can be used again and again.
pub struct Pass<'a, L: Lanes> {
    network: &'a Network,
    lanes: L,
    /// `[x, h]`, or `[x, h r]`: what the next matrix reads.
    joined: Vec<L::Narrow>,
    /// Each layer's `h`, `g`, `z`, `r` and `H`, then the last `h`.
    nodes: Vec<L::Narrow>,
    /// The output's derivatives in `x`, `h`, the four gates' sums, and `joined`.
    adjoints: Vec<L::Narrow>,
}

impl<'a, L: Lanes> Pass<'a, L> {
    /// Room for `network` on `lanes`.
    pub fn new(network: &'a Network, lanes: L) -> Self {
        let zero = lanes.narrow(0.0);
        Self {
            network,
            lanes,
            joined: vec![zero; network.inputs + network.width],
            nodes: vec![zero; (5 * network.layers.len() + 1) * network.width],
            adjoints: Vec::new(),
        }
    }

    /// Where the inputs go before [`Self::forward`].
    #[inline(always)]
    pub fn inputs(&mut self) -> &mut [L::Narrow] {
        &mut self.joined[..self.network.inputs]
    }

    /// The network's output.
    #[inline(always)]
    pub fn forward(&mut self) -> L::Narrow {
        let Self { network, lanes, joined, nodes, .. } = self;
        let (lanes, inputs, width) = (*lanes, network.inputs, network.width);
        activate(lanes, &network.entry, &joined[..inputs], &mut nodes[..width]);
        for (index, [three, fourth]) in network.layers.iter().enumerate() {
            let (h, rest) = nodes[5 * index * width..].split_at_mut(width);
            let (gzr, rest) = rest.split_at_mut(3 * width);
            let (fresh, next) = rest.split_at_mut(width);
            joined[inputs..].copy_from_slice(h);
            activate(lanes, three, joined, gzr);
            let (g, z, r) = (&gzr[..width], &gzr[width..][..width], &gzr[2 * width..][..width]);
            for (kept, &r) in joined[inputs..].iter_mut().zip(r) {
                *kept = *kept * r;
            }
            activate(lanes, fourth, joined, fresh);
            for (i, next) in next[..width].iter_mut().enumerate() {
                *next = z[i].times_plus(h[i], fresh[i] - g[i] * fresh[i]);
            }
        }
        let mut output = lanes.narrow(network.output_bias);
        for (&h, &weight) in nodes[nodes.len() - width..].iter().zip(&network.output) {
            output = h.times_plus(lanes.narrow(weight), output);
        }
        output
    }

    /// The inputs of the last [`Self::forward`], then its last hidden layer with any padding.
    #[inline(always)]
    pub fn inputs_and_last_layer(&mut self) -> &[L::Narrow] {
        let Network { inputs, width, .. } = *self.network;
        self.joined[inputs..].copy_from_slice(&self.nodes[self.nodes.len() - width..]);
        &self.joined
    }

    /// The derivatives of the last [`Self::forward`]'s output in its inputs.
    #[inline(always)]
    pub fn reverse(&mut self) -> &[L::Narrow] {
        let Self { network, lanes, nodes, adjoints, .. } = self;
        let (lanes, inputs, width) = (*lanes, network.inputs, network.width);
        adjoints.clear();
        adjoints.resize(inputs + 5 * width + (inputs + width).next_multiple_of(PAD), lanes.narrow(0.0));
        let (by_x, rest) = adjoints.split_at_mut(inputs);
        let (by_h, rest) = rest.split_at_mut(width);
        let (by_gzr, rest) = rest.split_at_mut(3 * width);
        let (by_fresh, by_joined) = rest.split_at_mut(width);
        for (by_h, &weight) in by_h.iter_mut().zip(&network.output) {
            *by_h = lanes.narrow(weight);
        }
        for ([three, fourth], layer) in network.layers.iter().zip(nodes.chunks_exact(5 * width)).rev() {
            let part = |index: usize| &layer[index * width..][..width];
            let (h, g, z, r, fresh) = (part(0), part(1), part(2), part(3), part(4));
            for i in 0..width {
                by_fresh[i] = through_tanh(by_h[i] - by_h[i] * g[i], fresh[i]);
            }
            fourth.reverse.apply(lanes, by_fresh, by_joined);
            add(by_x, by_joined);
            for (i, &by_kept) in by_joined[inputs..][..width].iter().enumerate() {
                by_gzr[i] = through_tanh(-by_h[i] * fresh[i], g[i]);
                by_gzr[width + i] = through_tanh(by_h[i] * h[i], z[i]);
                by_gzr[2 * width + i] = through_tanh(by_kept * h[i], r[i]);
                by_h[i] = by_h[i].times_plus(z[i], by_kept * r[i]);
            }
            three.reverse.apply(lanes, by_gzr, by_joined);
            add(by_x, by_joined);
            add(by_h, &by_joined[inputs..]);
        }
        for (by_h, &h) in by_h.iter_mut().zip(nodes.iter()) {
            *by_h = through_tanh(*by_h, h);
        }
        network.entry.reverse.apply(lanes, by_h, by_joined);
        add(by_x, by_joined);
        by_x
    }
}

#[inline(never)]
fn activate<L: Lanes>(lanes: L, gates: &Gates, inputs: &[L::Narrow], nodes: &mut [L::Narrow]) {
    gates.forward.apply(lanes, inputs, nodes);
    lanes.vectorize(
        #[inline(always)]
        || Real::tanh_each(nodes.as_chunks_mut().0),
    );
}

/// The adjoint of `u`, given that of `y = tanh(u)`.
#[inline(always)]
fn through_tanh<T: Real>(adjoint: T, y: T) -> T {
    adjoint - adjoint * y * y
}

#[inline(always)]
fn add<T: Real>(target: &mut [T], source: &[T]) {
    for (target, &source) in target.iter_mut().zip(source) {
        *target = *target + source;
    }
}

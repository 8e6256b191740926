//! Jets: a value with the derivatives that a diffusion's PDE needs, carried forwards as tensors.
//!
//! Burn has no second derivatives, and with jets none are needed: the residual is an ordinary
//! tensor expression, and one backward pass gives its gradient in the weights.

use super::product::Product;
use super::transfer::Table;
use burn::tensor::Tensor;
use burn::tensor::activation::sigmoid;
use std::ops::{Add, Mul, Sub};

/// The hyperbolic tangent by way of the sigmoid, which the CPU back end works out far faster.
pub fn quick_tanh(x: Tensor<3>) -> Tensor<3> {
    sigmoid(x * 2.0) * 2.0 - 1.0
}

/// What flows through a network: `[1, points, columns]` values, with or without derivatives.
pub trait Signal: Clone + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    /// The signal times a `[1, columns, nodes]` matrix.
    fn linear(self, matrix: &Tensor<3>, product: Product) -> Self;
    /// The signal plus a `[1, 1, nodes]` constant.
    fn shift(self, bias: &Tensor<3>) -> Self;
    /// The hyperbolic tangent.
    fn activate(self) -> Self;
}

impl Signal for Tensor<3> {
    fn linear(self, matrix: &Tensor<3>, product: Product) -> Self {
        // One tall product is faster than a stack of short ones.
        let ([stack, points, columns], [.., nodes]) = (self.dims(), matrix.dims());
        product(self.reshape([1, stack * points, columns]), matrix.clone()).reshape([stack, points, nodes])
    }

    fn shift(self, bias: &Tensor<3>) -> Self {
        self + bias.clone()
    }

    fn activate(self) -> Self {
        self.tanh()
    }
}

/// Functions of a diffusion's state, at a batch of points.
#[derive(Clone, Debug)]
pub struct Jet {
    /// `[1, points, columns]`.
    pub value: Tensor<3>,
    /// The derivative along each Brownian motion: `[motions, points, columns]`.
    pub tangents: Tensor<3>,
    /// The diffusion's generator applied to the value, which is Itô's drift: `[1, points, columns]`.
    pub generator: Tensor<3>,
}

impl Jet {
    /// The jet of the next three tensors, which are a [`JetTable::tables`].
    pub fn take(tensors: &mut impl Iterator<Item = Tensor<3>>) -> Self {
        let [value, tangents, generator] = [(); 3].map(|()| tensors.next().expect("a jet has three parts"));
        Self { value, tangents, generator }
    }

    /// The quadratic covariation: the sum of products of tangents.
    pub fn covariation(&self, other: &Self) -> Tensor<3> {
        (self.tangents.clone() * other.tangents.clone()).sum_dim(0)
    }

    fn map(self, f: impl Fn(Tensor<3>) -> Tensor<3>) -> Self {
        Self { value: f(self.value), tangents: f(self.tangents), generator: f(self.generator) }
    }

    fn zip(self, other: Self, f: impl Fn(Tensor<3>, Tensor<3>) -> Tensor<3>) -> Self {
        Self {
            value: f(self.value, other.value),
            tangents: f(self.tangents, other.tangents),
            generator: f(self.generator, other.generator),
        }
    }
}

impl Add for Jet {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.zip(other, Add::add)
    }
}

impl Sub for Jet {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.zip(other, Sub::sub)
    }
}

impl Mul for Jet {
    type Output = Self;
    /// Itô's product rule.
    fn mul(self, other: Self) -> Self {
        let covariation = self.covariation(&other);
        let (p, q) = (self.value, other.value);
        Self {
            tangents: self.tangents * q.clone() + other.tangents * p.clone(),
            generator: self.generator * q.clone() + other.generator * p.clone() + covariation,
            value: p * q,
        }
    }
}

impl Signal for Jet {
    fn linear(self, matrix: &Tensor<3>, product: Product) -> Self {
        self.map(|part| part.linear(matrix, product))
    }

    fn shift(self, bias: &Tensor<3>) -> Self {
        Self { value: self.value.shift(bias), ..self }
    }

    /// Itô's lemma, with `tanh' = 1 - y²` and `tanh'' / 2 = -y tanh'`.
    fn activate(self) -> Self {
        let variation = self.covariation(&self);
        let y = quick_tanh(self.value);
        let slope = (y.clone() * y.clone()).neg() + 1.0;
        Self {
            tangents: self.tangents * slope.clone(),
            generator: (self.generator - y.clone() * variation) * slope,
            value: y,
        }
    }
}

/// Jets on the host, as a sampler writes them.
#[derive(Clone, Debug)]
pub struct JetTable {
    points: usize,
    /// The functions at each point.
    pub columns: usize,
    /// The Brownian motions along which each function has a tangent.
    pub motions: usize,
    /// The values, the generators, then each motion's tangents.
    numbers: Vec<f32>,
}

impl JetTable {
    /// A table of zeros.
    pub fn new(points: usize, columns: usize, motions: usize) -> Self {
        Self { points, columns, motions, numbers: vec![0.0; (motions + 2) * points * columns] }
    }

    /// A point's values.
    pub fn value(&mut self, point: usize) -> &mut [f32] {
        self.row(0, point)
    }

    /// A point's generators.
    pub fn generator(&mut self, point: usize) -> &mut [f32] {
        self.row(1, point)
    }

    /// A point's tangents along one motion.
    pub fn tangent(&mut self, point: usize, motion: usize) -> &mut [f32] {
        self.row(2 + motion, point)
    }

    fn row(&mut self, part: usize, point: usize) -> &mut [f32] {
        &mut self.numbers[(part * self.points + point) * self.columns..][..self.columns]
    }

    /// The values, the tangents and the generators of some of the columns.
    pub fn tables(&self, columns: std::ops::Range<usize>) -> [Table; 3] {
        let part = |numbers: &[f32]| {
            let mut kept = Vec::with_capacity(numbers.len() / self.columns * columns.len());
            numbers.chunks_exact(self.columns).for_each(|row| kept.extend_from_slice(&row[columns.clone()]));
            Table::new(kept, self.points, columns.len())
        };
        let (value, rest) = self.numbers.split_at(self.points * self.columns);
        let (generator, tangents) = rest.split_at(value.len());
        [value, tangents, generator].map(part)
    }
}

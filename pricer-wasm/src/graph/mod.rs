//! Formulas over a basket's vectors and matrices, recorded once and replayed on any number type.
//!
//! The `market` model's inputs are written as ordinary expressions on [`Node`]s. A [`Tape`] runs
//! them forwards for prices and jets, and backwards for Greeks, so that no derivative is written
//! by hand. Each step works on a whole vector or matrix, which makes the replay cheap.

mod forward;
mod reverse;

pub use forward::Tape;

use std::cell::RefCell;
use std::ops::{Add, Mul, Sub};

/// A step's place in its graph.
pub type Id = usize;

/// How many numbers a value has. Every matrix is symmetric.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    /// One.
    Scalar,
    /// One per asset.
    Vector,
    /// One per pair of assets.
    Matrix,
    /// So many, whatever the basket.
    List(usize),
}

#[derive(Clone, Copy, Debug)]
enum Function {
    Exp,
    Ln,
    Sqrt,
    Inverse,
    Asinh,
}

/// In `Add` and `Mul`, the second operand may be a scalar that applies to every element.
#[derive(Clone, Copy, Debug)]
enum Op {
    Argument,
    Add(Id, Id, f64),
    Mul(Id, Id),
    Affine(Id, f64, f64),
    Map(Id, Function),
    Sum(Id),
    Dot(Id, Id),
    Apply(Id, Id),
    Deflate(Id, Id),
    Sandwich(Id, Id),
    /// The values of [`Graph::stacked`] from this place on.
    Stack(usize),
}

#[derive(Clone, Copy, Debug)]
struct Step {
    op: Op,
    rank: Rank,
    /// Whether it depends on a scalar argument. The other steps can be kept when only those change.
    varies: bool,
}

/// A recorded formula.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    steps: Vec<Step>,
    /// The operands of every [`Op::Stack`].
    stacked: Vec<Id>,
}

/// Records a formula.
#[derive(Default)]
pub struct Recorder(RefCell<Graph>);

impl Recorder {
    /// A value that the caller will supply.
    pub fn argument(&self, rank: Rank) -> Node<'_> {
        self.push(Step { op: Op::Argument, rank, varies: rank == Rank::Scalar })
    }

    /// Scalars side by side, so that one step can work on them all.
    pub fn stack(&self, scalars: &[Node]) -> Node<'_> {
        let first = self.0.borrow().stacked.len();
        self.0.borrow_mut().stacked.extend(scalars.iter().map(|scalar| scalar.id));
        self.push(Step { op: Op::Stack(first), rank: Rank::List(scalars.len()), varies: true })
    }

    /// All that has been recorded.
    pub fn finish(&self) -> Graph {
        self.0.take()
    }

    fn push(&self, step: Step) -> Node<'_> {
        let steps = &mut self.0.borrow_mut().steps;
        steps.push(step);
        Node { recorder: self, id: steps.len() - 1 }
    }
}

/// A value in a formula. `+`, `-` and `*` work element by element.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    recorder: &'a Recorder,
    /// Where a [`Tape`] keeps it.
    pub id: Id,
}

impl Node<'_> {
    fn step(self) -> Step {
        self.recorder.0.borrow().steps[self.id]
    }

    #[inline(never)]
    fn record(self, other: Self, op: Op, rank: Option<Rank>) -> Self {
        let (left, right) = (self.step(), other.step());
        let step = Step { op, rank: rank.unwrap_or(left.rank), varies: left.varies || right.varies };
        self.recorder.push(step)
    }

    fn map(self, function: Function) -> Self {
        self.record(self, Op::Map(self.id, function), None)
    }

    /// The exponential of each element.
    pub fn exp(self) -> Self {
        self.map(Function::Exp)
    }

    /// The logarithm of each element.
    pub fn ln(self) -> Self {
        self.map(Function::Ln)
    }

    /// The square root of each element.
    pub fn sqrt(self) -> Self {
        self.map(Function::Sqrt)
    }

    /// One over each element.
    pub fn inverse(self) -> Self {
        self.map(Function::Inverse)
    }

    /// The inverse hyperbolic sine of each element.
    pub fn asinh(self) -> Self {
        self.map(Function::Asinh)
    }

    /// `scale × self + shift`.
    pub fn affine(self, scale: f64, shift: f64) -> Self {
        self.record(self, Op::Affine(self.id, scale, shift), None)
    }

    /// `self + scale × other`.
    pub fn add_scaled(self, scale: f64, other: Self) -> Self {
        self.record(other, Op::Add(self.id, other.id, scale), None)
    }

    /// The sum of a vector.
    pub fn sum(self) -> Self {
        self.record(self, Op::Sum(self.id), Some(Rank::Scalar))
    }

    /// The inner product of two vectors.
    pub fn dot(self, other: Self) -> Self {
        self.record(other, Op::Dot(self.id, other.id), Some(Rank::Scalar))
    }

    /// The matrix times a vector.
    pub fn apply(self, vector: Self) -> Self {
        self.record(vector, Op::Apply(self.id, vector.id), Some(Rank::Vector))
    }

    /// `M - v v'`.
    pub fn deflate(self, vector: Self) -> Self {
        self.record(vector, Op::Deflate(self.id, vector.id), None)
    }

    /// `M diag(v) M`.
    pub fn sandwich(self, vector: Self) -> Self {
        self.record(vector, Op::Sandwich(self.id, vector.id), None)
    }
}

impl Add for Node<'_> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.add_scaled(1.0, other)
    }
}

impl Sub for Node<'_> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add_scaled(-1.0, other)
    }
}

impl Mul for Node<'_> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.record(other, Op::Mul(self.id, other.id), None)
    }
}

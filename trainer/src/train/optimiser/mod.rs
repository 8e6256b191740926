//! The optimisers, on the host, whose memory is what a checkpoint holds. `resident` has them on a GPU.
//!
//! SOAP (Vyas and others, 2024) is Adam in the eigenbasis of each matrix's gradient covariance.
//! On these small networks it reaches a far lower residual in the same time.

mod resident;

pub use resident::Resident;

use crate::recipe::{Optimiser, Training};
use nalgebra::{DMatrix, DMatrixView};
use serde::{Deserialize, Serialize};

/// SOAP's steps between two eigendecompositions.
pub const REFRESH: u32 = 20;

/// This number is added to a running size before that size divides a step.
const LEAST_SIZE: f32 = 1e-10;

/// An optimiser's memory of one matrix.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Memory {
    /// The length of a row of the matrix. nalgebra reads it transposed, as a column.
    row_length: usize,
    /// The running mean of the gradient.
    mean: Vec<f32>,
    /// The running mean of the gradient's square, in the eigenbasis.
    square: Vec<f32>,
    /// For SOAP: the running `G G'` and `G' G`.
    covariances: [Vec<f32>; 2],
    /// For SOAP: the eigenvectors of the two running covariances.
    bases: [Vec<f32>; 2],
}

/// An optimiser's memory of a whole network.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Descent(Vec<Memory>);

fn view(numbers: &[f32], height: usize) -> DMatrixView<'_, f32> {
    DMatrixView::from_slice(numbers, height, numbers.len() / height)
}

fn square_view(numbers: &[f32]) -> DMatrixView<'_, f32> {
    view(numbers, numbers.len().isqrt())
}

fn blend(mean: &mut [f32], beta: f32, samples: impl Iterator<Item = f32>) {
    mean.iter_mut().zip(samples).for_each(|(mean, sample)| *mean += (1.0 - beta) * (sample - *mean));
}

impl Descent {
    /// An empty memory for weights that are these `(rows, columns)` matrices, one after another.
    pub fn new(optimiser: Optimiser, matrices: impl Iterator<Item = (usize, usize)>) -> Self {
        let memory = |(rows, columns): (usize, usize)| {
            let sides = if optimiser == Optimiser::Soap { [columns, rows] } else { [0, 0] };
            Memory {
                row_length: columns,
                mean: vec![0.0; rows * columns],
                square: vec![0.0; rows * columns],
                covariances: sides.map(|side| vec![0.0; side * side]),
                bases: sides.map(|side| DMatrix::identity(side, side).as_slice().to_vec()),
            }
        };
        Self(matrices.map(memory).collect())
    }

    /// Finds SOAP's eigenvectors anew.
    pub fn refresh(&mut self) {
        self.0.iter_mut().for_each(Memory::refresh);
    }

    /// Takes the `step`th step, counted from zero.
    pub fn step(&mut self, training: &Training, step: u32, mut weights: &mut [f32], gradient: &[f32]) {
        let norm = gradient.iter().map(|&g| f64::from(g).powi(2)).sum::<f64>().sqrt() as f32;
        let scale = training.clip.map_or(1.0, |clip| (clip / norm).min(1.0));
        let (rate, mut gradient) = (training.rate_at(step) as f32, gradient.iter().map(|g| g * scale));
        for memory in &mut self.0 {
            let own: Vec<f32> = gradient.by_ref().take(memory.mean.len()).collect();
            let matrix = weights.split_off_mut(..own.len()).expect("the weights fit the memory");
            for (weight, change) in matrix.iter_mut().zip(memory.direction(training, step, &own)) {
                *weight -= rate * change;
            }
        }
    }
}

impl Memory {
    fn direction(&mut self, training: &Training, step: u32, gradient: &[f32]) -> Vec<f32> {
        let [beta1, beta2] = training.betas;
        let [seen1, seen2] = training.betas.map(|beta| 1.0 - beta.powf(step as f32 + 1.0));
        let adam = |means: &[f32], squares: &[f32], seen1: f32| -> Vec<f32> {
            means
                .iter()
                .zip(squares)
                .map(|(mean, square)| mean / seen1 / ((square / seen2).sqrt() + LEAST_SIZE))
                .collect()
        };
        blend(&mut self.mean, beta1, gradient.iter().copied());
        if training.optimiser != Optimiser::Soap {
            blend(&mut self.square, beta2, gradient.iter().map(|g| g * g));
        }
        match training.optimiser {
            Optimiser::Sgd => self.mean.iter().map(|mean| mean / seen1).collect(),
            Optimiser::Rmsprop => adam(gradient, &self.square, 1.0),
            Optimiser::Adam => adam(&self.mean, &self.square, seen1),
            Optimiser::Soap => {
                let gradient = view(gradient, self.row_length);
                let transposed = gradient.transpose();
                blend(&mut self.covariances[0], beta2, (gradient * &transposed).iter().copied());
                blend(&mut self.covariances[1], beta2, (transposed * gradient).iter().copied());
                if step % REFRESH == REFRESH - 1 {
                    self.refresh();
                }
                let [left, right] = [0, 1].map(|side| square_view(&self.bases[side]));
                let inverse = left.transpose();
                blend(&mut self.square, beta2, (&inverse * gradient * right).iter().map(|g| g * g));
                let mean = inverse * view(&self.mean, self.row_length) * right;
                let change = adam(mean.as_slice(), &self.square, seen1);
                (left * view(&change, self.row_length) * right.transpose()).as_slice().to_vec()
            }
        }
    }

    /// Finds the eigenvectors anew, and carries the squares over as if they were variances of
    /// independent numbers.
    fn refresh(&mut self) {
        let overlaps = [0, 1].map(|side| {
            let old = square_view(&self.bases[side]).into_owned();
            let covariance = square_view(&self.covariances[side]).map(f64::from);
            let eigen = covariance.try_symmetric_eigen(1e-9, 100 * old.nrows());
            let new = eigen.map(|eigen| eigen.eigenvectors.map(|entry| entry as f32));
            let new =
                new.filter(|new| new.iter().all(|entry| entry.is_finite())).unwrap_or_else(|| old.clone());
            self.bases[side].copy_from_slice(new.as_slice());
            (new.transpose() * old).map(|overlap| overlap * overlap)
        });
        let square = &overlaps[0] * view(&self.square, self.row_length) * overlaps[1].transpose();
        self.square.copy_from_slice(square.as_slice());
    }
}

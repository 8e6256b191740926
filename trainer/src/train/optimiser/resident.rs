//! The optimisers in tensors, so that the weights and the memory stay on the device between steps.

use super::{Descent, LEAST_SIZE, Memory};
use crate::recipe::{Optimiser, Training};
use crate::train::product::Product;
use crate::train::transfer::{try_download, upload_together};
use anyhow::Result;
use burn::tensor::{Device, Tensor};

/// A network's weights and a [`Descent`], on a device with no autodiff.
pub struct Resident {
    /// The weights, in the order of the matrices.
    pub weights: Tensor<1>,
    stacks: Vec<Stack>,
    product: Product,
}

/// The [`Memory`] of neighbouring matrices that have one shape, and so share every kernel.
struct Stack {
    mean: Tensor<3>,
    square: Tensor<3>,
    /// For SOAP: the two covariances, then their eigenvectors, one in each row.
    soap: Vec<Tensor<3>>,
}

fn alike(one: &Memory, next: &Memory) -> bool {
    (one.row_length, one.mean.len()) == (next.row_length, next.mean.len())
}

impl Memory {
    /// The optimiser's lists that are in use, each with its rows and columns, in the order of a [`Stack`].
    fn lists(&mut self) -> Vec<(&mut [f32], [usize; 2])> {
        let shape = [self.mean.len() / self.row_length, self.row_length];
        let sides = self.covariances.iter_mut().chain(&mut self.bases).filter(|list| !list.is_empty());
        let soap =
            sides.map(|list| ([list.len().isqrt(); 2], &mut list[..])).map(|(shape, list)| (list, shape));
        [(&mut self.mean[..], shape), (&mut self.square[..], shape)].into_iter().chain(soap).collect()
    }
}

impl Resident {
    /// Copies the weights and the optimiser's memory to the device, in one transfer.
    pub fn upload(weights: &[f32], descent: &mut Descent, product: Product, device: &Device) -> Self {
        let stacked = |memories: &mut [Memory]| {
            let each = Vec::from_iter(memories.iter_mut().map(Memory::lists));
            let list = |part: usize| {
                let [rows, columns] = each[0][part].1;
                let numbers = Vec::from_iter(each.iter().flat_map(|lists| &*lists[part].0).copied());
                (numbers, [each.len(), rows, columns])
            };
            Vec::from_iter((0..each[0].len()).map(list))
        };
        let stacks = Vec::from_iter(descent.0.chunk_by_mut(alike).map(stacked));
        let lists = stacks.iter().flatten().map(|(numbers, _)| &numbers[..]);
        let mut tensors = upload_together(&Vec::from_iter(lists.chain([weights])), device).into_iter();
        let stack = |lists: &Vec<(_, [usize; 3])>| {
            let mut parts =
                Vec::from_iter(lists.iter().zip(&mut tensors).map(|(list, flat)| flat.reshape(list.1)));
            Stack { mean: parts.remove(0), square: parts.remove(0), soap: parts }
        };
        let stacks = stacks.iter().map(stack).collect();
        Self { weights: tensors.next().expect("the weights are last"), stacks, product }
    }

    /// Copies the weights and the memory to the host in one transfer, which brings the numbers of some `others` too.
    pub fn download(
        &self,
        weights: &mut [f32],
        descent: &mut Descent,
        others: Vec<Tensor<1>>,
    ) -> Result<Vec<f32>> {
        let parts =
            self.stacks.iter().flat_map(|stack| [&stack.mean, &stack.square].into_iter().chain(&stack.soap));
        let flat = parts.map(|part| part.clone().reshape([-1])).chain([self.weights.clone()]).chain(others);
        let mut numbers = try_download(Tensor::cat(flat.collect(), 0))?.into_iter();
        let mut fill =
            |list: &mut [f32]| list.iter_mut().zip(&mut numbers).for_each(|(slot, number)| *slot = number);
        for memories in descent.0.chunk_by_mut(alike) {
            let mut each = Vec::from_iter(memories.iter_mut().map(Memory::lists));
            for part in 0..each[0].len() {
                each.iter_mut().for_each(|lists| fill(lists[part].0));
            }
        }
        fill(weights);
        Ok(numbers.collect())
    }

    /// Takes a step as [`Descent::step`] does, but leaves SOAP's eigenvectors as they are.
    pub fn step(&mut self, training: &Training, step: u32, mut gradient: Tensor<1>) {
        if let Some(clip) = training.clip {
            let norm = gradient.clone().square().sum().sqrt();
            gradient = gradient / (norm / clip).clamp_min(1.0);
        }
        let mut taken = 0;
        let direction = |stack: &mut Stack| {
            let (shape, count) = (stack.mean.dims(), stack.mean.dims().iter().product());
            taken += count;
            let own = gradient.clone().narrow(0, taken - count, count).reshape(shape);
            stack.direction(training, step, own, self.product).reshape([-1])
        };
        let change = Tensor::cat(self.stacks.iter_mut().map(direction).collect(), 0);
        self.weights = self.weights.clone() - change * training.rate_at(step);
    }
}

fn blend(mean: &mut Tensor<3>, beta: f32, sample: Tensor<3>) {
    *mean = mean.clone() * beta + sample * (1.0 - beta);
}

impl Stack {
    fn direction(
        &mut self,
        training: &Training,
        step: u32,
        gradient: Tensor<3>,
        times: Product,
    ) -> Tensor<3> {
        let [beta1, beta2] = training.betas;
        let [seen1, seen2] = training.betas.map(|beta| 1.0 - beta.powf(step as f32 + 1.0));
        blend(&mut self.mean, beta1, gradient.clone());
        let mean = self.mean.clone() / seen1;
        let mut scaled = |mean: Tensor<3>, gradient: Tensor<3>| {
            blend(&mut self.square, beta2, gradient.square());
            mean / ((self.square.clone() / seen2).sqrt() + LEAST_SIZE)
        };
        match (training.optimiser, &mut self.soap[..]) {
            (Optimiser::Sgd, _) => mean,
            (Optimiser::Rmsprop, _) => scaled(gradient.clone(), gradient),
            (Optimiser::Soap, [of_columns, of_rows, right, left]) => {
                blend(of_columns, beta2, times(gradient.clone().transpose(), gradient.clone()));
                blend(of_rows, beta2, times(gradient.clone(), gradient.clone().transpose()));
                let turned = |matrix| times(times(left.clone(), matrix), right.clone().transpose());
                times(times(left.clone().transpose(), scaled(turned(mean), turned(gradient))), right.clone())
            }
            _ => scaled(mean, gradient),
        }
    }
}

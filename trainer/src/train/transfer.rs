//! Every transfer between the host and a device. `clippy.toml` forbids any other, so that they can be counted.
#![expect(clippy::disallowed_methods, reason = "this is where transfers are made")]

use anyhow::{Result, anyhow};
use burn::tensor::{Device, Tensor, TensorData};
use std::cell::Cell;

thread_local! {
    static COUNTS: Cell<[usize; 2]> = const { Cell::new([0; 2]) };
}

/// The uploads and the reads that this thread has made.
pub fn transfers() -> [usize; 2] {
    COUNTS.get()
}

/// Numbers in a `shape`, on a device.
pub fn upload_as<const D: usize>(numbers: Vec<f32>, shape: [usize; D], device: &Device) -> Tensor<D> {
    COUNTS.set([transfers()[0] + 1, transfers()[1]]);
    Tensor::from_data(TensorData::new(numbers, shape), device)
}

/// Several lists, in one transfer. None may be empty.
pub fn upload_together(lists: &[&[f32]], device: &Device) -> Vec<Tensor<1>> {
    let (numbers, mut start) = (lists.concat(), 0);
    let length = numbers.len();
    let whole = upload_as(numbers, [length], device);
    let part = |list: &&[f32]| {
        start += list.len();
        whole.clone().narrow(0, start - list.len(), list.len())
    };
    lists.iter().map(part).collect()
}

/// A tensor's numbers. The read waits for all the work that they depend on, and tells if that work failed.
pub fn try_download<const D: usize>(tensor: Tensor<D>) -> Result<Vec<f32>> {
    COUNTS.set([transfers()[0], transfers()[1] + 1]);
    let data = tensor.try_into_data().map_err(|cause| anyhow!("the device failed: {cause}"))?;
    Ok(data.try_into_vec_as().expect("float tensors convert to f32"))
}

/// A tensor's numbers, from a device that cannot fail, such as the CPU.
pub fn download<const D: usize>(tensor: Tensor<D>) -> Vec<f32> {
    try_download(tensor).expect("the device works")
}

/// A stack of `[points, columns]` tables, on the host.
#[derive(Clone, Debug)]
pub struct Table {
    pub numbers: Vec<f32>,
    pub shape: [usize; 3],
}

impl Table {
    pub fn new(numbers: Vec<f32>, points: usize, columns: usize) -> Self {
        Self { shape: [numbers.len() / (points * columns), points, columns], numbers }
    }

    pub fn upload(self, device: &Device) -> Tensor<3> {
        upload_as(self.numbers, self.shape, device)
    }
}

/// A [`Table`], on a device.
pub fn upload(numbers: Vec<f32>, points: usize, columns: usize, device: &Device) -> Tensor<3> {
    Table::new(numbers, points, columns).upload(device)
}

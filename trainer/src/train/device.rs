//! Where the tensors live.

use super::product::{PLAIN, Product};
use anyhow::{Context, Result};
use burn::tensor::Device;

/// A back end, as the user names it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Backend {
    /// A GPU, by CUDA or else by wgpu, where one is built in and present; else the CPU
    #[default]
    Auto,
    /// burn-cuda
    Cuda,
    /// burn-wgpu: Vulkan, Metal or DirectX
    Wgpu,
    /// burn-flex, Burn's CPU back end
    Cpu,
    /// burn-ndarray, which is slower
    Ndarray,
}

/// A device with autodiff, and how to work on it.
#[derive(Clone)]
pub struct Hardware {
    pub name: String,
    pub device: Device,
    /// The most points in one backward pass. A CPU wants its tensors in cache; a GPU wants them large.
    pub shard: usize,
    /// Shards worked on at once. The result does not depend on it.
    pub threads: usize,
    /// Whether the weights and the optimiser's memory stay on the device between steps.
    pub keeps_state: bool,
    /// How matrices are multiplied on a device that keeps the weights.
    pub product: Product,
}

impl Backend {
    /// The device, or why it is absent.
    pub fn hardware(self) -> Result<Hardware> {
        let host = |name: &str, device: Device| Hardware {
            name: name.into(),
            device: device.autodiff(),
            shard: 256,
            threads: rayon::current_num_threads(),
            keeps_state: false,
            product: PLAIN,
        };
        match self {
            Self::Auto => {
                super::gpu::cuda().or_else(|_| super::gpu::wgpu(false)).or_else(|_| Self::Cpu.hardware())
            }
            Self::Cuda => super::gpu::cuda().context("--device cuda"),
            Self::Wgpu => super::gpu::wgpu(true).context("--device wgpu"),
            Self::Cpu => Ok(host("cpu", Device::flex())),
            #[expect(deprecated, reason = "offered as a second CPU back end, to check the first")]
            Self::Ndarray => Ok(host("ndarray", Device::ndarray())),
        }
    }
}

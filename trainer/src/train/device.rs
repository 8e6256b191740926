//! Where the tensors live.

use anyhow::{Result, bail};
use burn::tensor::Device;

/// A back end, as the user names it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Backend {
    /// CUDA where it is built in and a driver is present, else the CPU
    #[default]
    Auto,
    /// burn-cuda
    Cuda,
    /// burn-flex, Burn's CPU back end
    Cpu,
    /// burn-ndarray, which is slower
    Ndarray,
}

/// A device with autodiff, and how to share out a batch on it.
#[derive(Clone)]
pub struct Hardware {
    pub name: &'static str,
    pub device: Device,
    /// The most points in one backward pass. A CPU wants its tensors in cache; a GPU wants them large.
    pub shard: usize,
    /// Shards worked on at once. The result does not depend on it.
    pub threads: usize,
}

impl Backend {
    /// The device, or why it is absent.
    pub fn hardware(self) -> Result<Hardware> {
        let host = |name, device: Device| Hardware {
            name,
            device: device.autodiff(),
            shard: 256,
            threads: rayon::current_num_threads(),
        };
        match self {
            Self::Auto => cuda().or_else(|_| Self::Cpu.hardware()),
            Self::Cuda => cuda(),
            Self::Cpu => Ok(host("cpu", Device::flex())),
            #[expect(deprecated, reason = "offered as a second CPU back end, to check the first")]
            Self::Ndarray => Ok(host("ndarray", Device::ndarray())),
        }
    }
}

#[cfg(not(feature = "cuda"))]
fn cuda() -> Result<Hardware> {
    bail!("--device cuda: this build has no CUDA; build with `--features cuda`, or use `--device cpu`")
}

#[cfg(feature = "cuda")]
fn cuda() -> Result<Hardware> {
    // Burn panics where there is no driver, so ask the driver's own tool for a GPU first.
    let listing = std::process::Command::new("nvidia-smi").arg("--list-gpus").output();
    if !listing.is_ok_and(|listing| listing.status.success() && listing.stdout.starts_with(b"GPU")) {
        bail!("--device cuda: `nvidia-smi` finds no GPU; install NVIDIA's driver, or use `--device cpu`");
    }
    Ok(Hardware { name: "cuda", device: Device::cuda(0).autodiff(), shard: 4096, threads: 1 })
}

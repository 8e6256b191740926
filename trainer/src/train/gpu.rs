//! Finds a GPU and starts it.

use super::device::Hardware;
use anyhow::Result;
#[cfg(any(feature = "cuda", feature = "wgpu"))]
use burn::tensor::Device;

/// The first device that the driver shows, which heeds `CUDA_VISIBLE_DEVICES`.
#[cfg(feature = "cuda")]
pub fn cuda() -> Result<Hardware> {
    started("cuda", super::product::SPLIT, || {
        let found = Device::enumerate(burn::tensor::DeviceType::Cuda).into_vec().into_iter().next();
        found.ok_or_else(|| {
            anyhow::anyhow!("there is no NVIDIA driver, or CUDA_VISIBLE_DEVICES hides every GPU")
        })
    })
}

#[cfg(not(feature = "cuda"))]
pub fn cuda() -> Result<Hardware> {
    anyhow::bail!("this build has no CUDA; build with `--features cuda`, or use `--device cpu`")
}

/// A driver that runs on the CPU is taken only if `allows_software`.
#[cfg(feature = "wgpu")]
pub fn wgpu(allows_software: bool) -> Result<Hardware> {
    use burn::tensor::DeviceKind::{DefaultDevice, DiscreteGpu, IntegratedGpu, VirtualGpu};
    let open = |kind| Device::wgpu_options().device_kind(kind).init();
    started("wgpu", super::product::PLAIN, || match allows_software {
        true => Ok(open(DefaultDevice)?),
        false => {
            Ok(open(DiscreteGpu(0)).or_else(|_| open(IntegratedGpu(0))).or_else(|_| open(VirtualGpu(0)))?)
        }
    })
}

#[cfg(not(feature = "wgpu"))]
pub fn wgpu(_allows_software: bool) -> Result<Hardware> {
    anyhow::bail!("this build has no wgpu; build with `--features wgpu`, or use `--device cpu`")
}

/// The device that `find` gives, once it has run each kind of kernel that training needs. Burn panics where a
/// driver fails.
#[cfg(any(feature = "cuda", feature = "wgpu"))]
fn started(
    backend: &str,
    product: super::product::Product,
    find: impl FnOnce() -> Result<Device>,
) -> Result<Hardware> {
    use super::transfer::{try_download, upload};
    use std::panic;
    let start = || {
        let device = find()?;
        let two = upload(vec![2.0], 1, 1, &device);
        anyhow::ensure!(try_download(product(two.clone(), two.clone()))? == [4.0], "it multiplies wrongly");
        // On CUDA these functions need the toolkit's libdevice, which a product does not.
        let found = try_download(two.exp().log().powf_scalar(1.5).tanh())?;
        let is_right = found.first().is_some_and(|found| (found - 8f32.sqrt().tanh()).abs() < 1e-4);
        anyhow::ensure!(is_right, "its exp, log, pow or tanh is wrong");
        let name =
            device.identity().map_or(backend.into(), |identity| format!("{backend} ({})", identity.name));
        Ok(Hardware { name, device: device.autodiff(), shard: 4096, threads: 1, keeps_state: true, product })
    };
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let outcome = panic::catch_unwind(panic::AssertUnwindSafe(start));
    panic::set_hook(hook);
    let outcome = outcome.unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        Err(anyhow::anyhow!("{}", text.unwrap_or("its driver failed")))
    });
    outcome.map_err(|cause| {
        anyhow::anyhow!("no device starts: {cause}; check the GPU's driver and, for CUDA, the toolkit, or use `--device cpu`")
    })
}

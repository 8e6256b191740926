//! `--device wgpu`, on whichever adapter the machine has. `make gpu` runs these.

use crate::bench::{Bench, MARKET};
use deep_basket::train::checkpoint::Checkpoint;
use serde_json::json;
use std::process::{Command, Stdio};

#[test]
fn a_run_is_killed_and_resumed_and_its_model_is_as_good_as_the_cpus() {
    let bench = Bench::new(MARKET);
    let mut child =
        bench.command("train recipe.toml --device wgpu --out gpu").stderr(Stdio::null()).spawn().unwrap();
    let saved = || Checkpoint::read(&bench.path("gpu.checkpoint")).map_or(0, |state| state.step);
    while saved() == 0 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!((1..300).contains(&saved()));
    assert!(bench.run("train recipe.toml --device wgpu --out gpu --resume", 0).contains("on wgpu"));
    bench.run("train recipe.toml --device cpu --out cpu", 0);

    let [gpu, cpu] = ["gpu", "cpu"].map(|name| bench.model(name).history);
    let errors = [gpu[0], gpu[29], cpu[29]].map(|progress| progress.error);
    println!("mean price errors after one epoch, at the end, and on the CPU: {errors:?}");
    assert!(errors[1] < 0.5 * errors[0] && errors[1] < 1.5 * errors[2], "{errors:?}");

    let option = json!({"spots": [90, 120], "strike": 100, "maturity": 1, "rate": 0.2, "vols": [0.2, 0.3], "correlation": 0.4});
    let script = format!(
        "import {{ load }} from 'deep-basket'; const pricer = await load({{ model: {} }});
        const [own, exact] = ['network', 'reference'].map((method) => pricer.price({option}, {{ method }}).price);
        process.exit(Math.abs(own - exact) < 0.02 ? 0 : 1);",
        json!(bench.path("gpu"))
    );
    let mut node = Command::new("node");
    node.args(["--input-type=module", "--eval", &script]).current_dir(env!("CARGO_MANIFEST_DIR"));
    assert!(node.status().unwrap().success());
}

#[test]
#[cfg(target_os = "linux")]
fn auto_passes_over_a_software_driver_and_no_driver_is_an_error() {
    let bench = Bench::new(&MARKET.replace("epochs = 30", "epochs = 1"));
    let with_drivers = |pattern: &str, device: &str| {
        let mut command = bench.command(&format!("train recipe.toml --out m --device {device}"));
        // With no Vulkan driver, wgpu would turn to OpenGL.
        command.env("VK_LOADER_DRIVERS_SELECT", pattern).env("__EGL_VENDOR_LIBRARY_FILENAMES", "none");
        let output = command.output().unwrap();
        (output.status.code(), String::from_utf8(output.stderr).unwrap())
    };
    for (pattern, device, status, words) in [
        ("lvp*", "wgpu", 0, "on wgpu (llvmpipe"),
        ("lvp*", "auto", 0, "on cpu"),
        ("none", "wgpu", 2, "use `--device cpu`"),
    ] {
        let (found, said) = with_drivers(pattern, device);
        assert!(
            found == Some(status) && said.contains(words) && !said.contains("panicked"),
            "{pattern}, {device}: {said}"
        );
    }
}

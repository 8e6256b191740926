//! The `deep-basket` program.

use clap::Parser;
use deep_basket::commands::Command;
use std::io::ErrorKind::BrokenPipe;
use std::process::ExitCode;

/// Training frees and allocates thousands of tensors a step, which the system's allocator hands
/// back to the kernel each time.
#[cfg(feature = "train")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The status of a wrong call, as clap gives it too.
const WRONG_CALL: u8 = 2;

fn main() -> ExitCode {
    Command::parse().run().unwrap_or_else(|error| {
        let closed_pipe = |cause: &(dyn std::error::Error + 'static)| {
            cause.downcast_ref::<std::io::Error>().is_some_and(|cause| cause.kind() == BrokenPipe)
        };
        if error.chain().any(closed_pipe) {
            return ExitCode::SUCCESS;
        }
        eprintln!("error: {error:#}");
        WRONG_CALL.into()
    })
}

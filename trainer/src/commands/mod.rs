//! The command line. Each command parses its arguments, calls the library and prints.

mod info;
mod model_choice;
mod serve;
#[cfg(feature = "train")]
mod train;

use anyhow::Result;
use std::process::ExitCode;

/// Prices basket options with a network trained on the Black-Scholes PDE
#[derive(clap::Parser)]
#[command(name = "deep-basket", version)]
pub enum Command {
    Serve(serve::Serve),
    Info(info::Info),
    #[cfg(feature = "train")]
    Train(train::Train),
}

impl Command {
    /// An `Err` is a wrong call; a command that ran but met a bad option returns a failing status.
    pub fn run(self) -> Result<ExitCode> {
        match self {
            Self::Serve(command) => command.run(),
            Self::Info(command) => command.run(),
            #[cfg(feature = "train")]
            Self::Train(command) => command.run(),
        }
    }
}

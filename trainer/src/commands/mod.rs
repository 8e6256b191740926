//! The command line. Each command parses its arguments, calls the library and prints.

mod book_file;
#[cfg(feature = "train")]
mod compare;
mod completions;
mod evaluate;
mod exposure;
mod fraction;
mod implied;
mod info;
mod market;
mod method_choice;
mod model_choice;
mod price;
mod reading_choice;
mod report_choice;
mod risk;
mod scenarios;
mod serve;
mod solve;
#[cfg(feature = "train")]
mod train;
#[cfg(feature = "train")]
mod tune;

use anyhow::Result;
use std::process::ExitCode;

/// Prices basket options with a network trained on the Black-Scholes PDE
#[derive(clap::Parser)]
#[command(name = "deep-basket", version)]
pub enum Command {
    Price(price::Price),
    ImpliedVol(implied::ImpliedVol),
    ImpliedCorrelation(implied::ImpliedCorrelation),
    Solve(solve::Solve),
    Scenarios(scenarios::Scenarios),
    Exposure(exposure::Exposure),
    Market(market::Market),
    Risk(risk::Risk),
    Explain(risk::Explain),
    Var(risk::Var),
    Serve(serve::Serve),
    Info(info::Info),
    #[cfg(feature = "train")]
    Train(train::Train),
    Evaluate(evaluate::Evaluate),
    #[cfg(feature = "train")]
    Tune(tune::Tune),
    #[cfg(feature = "train")]
    Compare(compare::Compare),
    Completions(completions::Completions),
}

impl Command {
    /// An `Err` is a wrong call; a command that ran but met a bad option returns a failing status.
    pub fn run(self) -> Result<ExitCode> {
        match self {
            Self::Price(command) => command.run(),
            Self::ImpliedVol(command) => command.run(),
            Self::ImpliedCorrelation(command) => command.run(),
            Self::Solve(command) => command.run(),
            Self::Scenarios(command) => command.run(),
            Self::Exposure(command) => command.run(),
            Self::Market(command) => command.run(),
            Self::Risk(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Var(command) => command.run(),
            Self::Serve(command) => command.run(),
            Self::Info(command) => command.run(),
            #[cfg(feature = "train")]
            Self::Train(command) => command.run(),
            Self::Completions(command) => command.run(),
            Self::Evaluate(command) => command.run(),
            #[cfg(feature = "train")]
            Self::Tune(command) => command.run(),
            #[cfg(feature = "train")]
            Self::Compare(command) => command.run(),
        }
    }
}

//! `deep-basket info`.

use anyhow::Result;
use pricer_wasm::model::Family;
use pricer_wasm::model::market::INPUTS;
use std::io::Write;
use std::process::ExitCode;

/// Print what a model file holds
#[derive(clap::Args)]
#[command(after_help = "Example:\n  deep-basket info market")]
pub struct Info {
    /// A shipped model or a model file
    #[arg(value_name = "NAME|PATH")]
    model: String,
}

impl Info {
    pub fn run(self) -> Result<ExitCode> {
        let pricer = crate::models::load(&self.model)?;
        let (model, mut out) = (pricer.model(), std::io::stdout().lock());
        let shape = model.shape;
        writeln!(out, "family   {}", model.family.name())?;
        writeln!(out, "shape    {} inputs, {} layers of {} nodes", shape.inputs, shape.layers, shape.width)?;
        writeln!(out, "weights  {}", model.weights.len())?;
        writeln!(out, "seed     {}", model.seed)?;
        if let Some(last) = model.history.last() {
            writeln!(out, "trained  {} steps, to a loss of {:.2e}", last.step, last.loss)?;
        }
        writeln!(out, "\ntrusted domain")?;
        match &model.family {
            Family::Paper(domain) => writeln!(out, "  {}", domain.coverage())?,
            Family::Market(domain) => {
                writeln!(
                    out,
                    "  an expected error of at most {} on a basket of 100, and these inputs:",
                    domain.error
                )?;
                for (name, [low, high]) in INPUTS.iter().zip(&domain.ranges) {
                    writeln!(out, "  {name:<28} {low:>8.3} to {high:>7.3}")?;
                }
            }
        }
        writeln!(out, "\nrecipe")?;
        for line in model.recipe.lines() {
            writeln!(out, "  {}", line.replace(char::is_control, " "))?;
        }
        Ok(ExitCode::SUCCESS)
    }
}

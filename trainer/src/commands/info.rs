//! `deep-basket info`.

use crate::note::describe;
use anyhow::Result;
use pricer_core::model::paper::PaperModel;
use pricer_core::model::sums::Fit;
use pricer_core::model::{Family, american};
use pricer_core::pricer::Tolerance;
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
        let section = |out: &mut dyn Write, title: &str, lines: Vec<String>| {
            writeln!(out, "\n{title}")?;
            lines.iter().try_for_each(|line| writeln!(out, "  {line}"))
        };
        if let Family::Note(note) = &model.family {
            section(&mut out, "terms", describe::terms(&note.terms))?;
            section(&mut out, "ranges", describe::ranges(note))?;
        }
        writeln!(out, "\nerror")?;
        match &model.family {
            Family::Note(note) => {
                describe::errors(&note.measured).iter().try_for_each(|line| writeln!(out, "  {line}"))?
            }
            Family::Paper(PaperModel { domain, error_bar }) => {
                writeln!(out, "  an error bar of {error_bar:.2e} for a strike of 100; {}", domain.coverage())?
            }
            Family::American(_) => {
                let range = |[low, high]: [f64; 2]| format!("{low} to {high}");
                writeln!(
                    out,
                    "  the error bar is log-linear in the network's inputs; a put is covered with"
                )?;
                writeln!(out, "  volatility × √years            {}", range(american::DEVIATIONS))?;
                writeln!(out, "  rate × years                   {}", range(american::INTERESTS))?;
                writeln!(out, "  yield × years                  {}", range(american::DIVIDENDS))?;
                writeln!(out, "  the last two, over the first   {}", range(american::CARRIES))?;
                writeln!(out, "  a call is covered with the rate and the yield exchanged")?;
            }
            Family::Sums(sums, errors) => {
                let by = match errors.fit {
                    Fit::Guard(_) => "a log-linear guard; `train --weights` fits a sharper model".into(),
                    Fit::Layer { width, .. } => format!("a layer of {width} nodes"),
                };
                writeln!(out, "  the expected error comes from {by}")?;
                if f64::from(errors.accepted_bar) > Tolerance::DEFAULT.share() {
                    writeln!(
                        out,
                        "  with no tolerance given, it answers up to a bar of {:.1e} of the size",
                        errors.accepted_bar
                    )?;
                }
                writeln!(out, "  the bar widens steeply outside these inputs:")?;
                for (name, [low, high]) in sums.inputs().iter().zip(&errors.ranges) {
                    writeln!(out, "  {name:<28} {low:>8.3} to {high:>7.3}")?;
                }
            }
        }
        section(
            &mut out,
            "recipe",
            model.recipe.lines().map(|line| line.replace(char::is_control, " ")).collect(),
        )?;
        Ok(ExitCode::SUCCESS)
    }
}

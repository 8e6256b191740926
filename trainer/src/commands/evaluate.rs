//! `deep-basket evaluate`.

use super::method_choice::{MethodChoice, tolerance};
use super::model_choice::ModelChoice;
use crate::draws::{Draw, Purpose, interest_point, stream};
use crate::measure::{self, Case, Miss, Summary, Tolerances};
use crate::note::Spread;
use crate::output::{Format, print};
use crate::recipe::Recipe;
use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use indicatif::ProgressBar;
use pricer_core::model::Family;
use pricer_core::model::paper::PaperModel;
use pricer_core::pricer::{Pricer, Tolerance};
use pricer_core::record::Record;
use pricer_core::route::Plan;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::ExitCode;

/// The paths that check a note's network have this tolerance, unless another is given.
const NOTE_CHECK_TOLERANCE: f64 = 1.5e-4;

/// Measure a model's errors, on fresh options or on a file of priced ones
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  deep-basket evaluate --style market --draws 200\n  deep-basket evaluate --model paper-2 --report report\n  deep-basket evaluate --model phoenix"
)]
pub struct Evaluate {
    #[command(flatten)]
    model: ModelChoice,
    /// JSON Lines of {"option": ..., "expected": {"price": ...}}, gzipped or not
    #[arg(long, value_name = "FILE", conflicts_with_all = ["style", "draws", "seed", "check_tolerance"])]
    cases: Option<PathBuf>,
    /// Also write the paper's figures for this model to DIR/index.html
    #[arg(long, value_name = "DIR")]
    report: Option<PathBuf>,
    #[command(flatten)]
    method: MethodChoice,
    /// The kinds of option to draw for the market model [default: all but barriers, notes and American baskets, which take long]
    #[arg(long, value_enum, value_delimiter = ',')]
    style: Vec<Draw>,
    /// The options to draw of each kind
    #[arg(long, value_name = "N", default_value_t = 300, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    draws: u32,
    /// Another seed gives other options
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The error to accept from plain Monte Carlo, which checks barriers and notes [default: the tolerance]; or from the
    /// paths that check a note's model [default: 1.5e-4]
    #[arg(long, value_name = "SHARE", value_parser = tolerance, allow_hyphen_values = true)]
    check_tolerance: Option<Tolerance>,
    /// How to print [default: a table on a terminal, and otherwise jsonl]
    #[arg(long, value_enum)]
    format: Option<Format>,
}

/// An option's size, and its miss if the model covers it.
type Measured = (usize, Option<Miss>);

impl Evaluate {
    pub fn run(self) -> Result<ExitCode> {
        let pricer = self.model.load()?;
        let mut rows = Vec::new();
        if let Some(path) = &self.cases {
            let cases = measure::read(path)?;
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            rows = summarise(&name, &self.measure(&pricer, cases.len(), |index| Ok(cases[index].clone()))?)?;
        } else if let Family::Paper(PaperModel { domain, .. }) = &pricer.model().family {
            let point =
                |index| interest_point(domain, &mut stream(Purpose::Evaluation, self.seed, index as u64));
            let case = |index| measure::draw(&pricer, domain.record(&point(index)));
            rows = summarise("its domain", &self.measure(&pricer, self.draws as usize, case)?)?;
        } else if matches!(pricer.model().family, Family::Note(_)) && self.style.is_empty() {
            let recipe = Recipe::parse(&pricer.model().recipe).context("the model's recipe")?;
            let (_, note) = recipe.note().context("the model's recipe has no note")?;
            let tolerance = self.check_tolerance.map_or(Tolerance::new(NOTE_CHECK_TOLERANCE), Ok)?;
            let case = |index| {
                let drawn =
                    note.draw(&mut stream(Purpose::Evaluation, self.seed, index as u64), Spread::Likely);
                measure::by_paths(&pricer, note.trade_at(&drawn)?, tolerance)
            };
            rows = summarise("its note", &self.measure(&pricer, self.draws as usize, case)?)?;
        } else {
            let is_quick = |style: &Draw| {
                !matches!(style, Draw::Barrier | Draw::DigitalBarrier | Draw::Note | Draw::AmericanBasket)
            };
            let usual = Vec::from_iter(Draw::value_variants().iter().copied().filter(is_quick));
            for &style in if self.style.is_empty() { &usual } else { &self.style } {
                let case = |index| {
                    let random =
                        &mut stream(Purpose::Evaluation, self.seed, (style as u64) << 32 | index as u64);
                    self.case(&pricer, style.option(random, usize::MAX))
                };
                rows.extend(summarise(&style.name(), &self.measure(&pricer, self.draws as usize, case)?)?);
            }
        }
        let format = self.format.unwrap_or_else(Format::usual);
        print(format, rows.iter().map(|row| row.line(format)).collect())?;
        if let Some(folder) = &self.report {
            let page = folder.join("index.html");
            crate::files::write_atomically(
                &page,
                crate::report::page(&self.model.model[0], &pricer)?.as_bytes(),
            )?;
            eprintln!("wrote {}", page.display());
        }
        Ok(ExitCode::SUCCESS)
    }

    /// A drawn `record` with its expected values.
    fn case(&self, pricer: &Pricer, record: Record) -> Result<Case> {
        let option = record.clone().validate()?;
        match option.plan() {
            Plan::Local | Plan::Watched => {}
            Plan::Flat | Plan::Dated | Plan::Smiles | Plan::Early => return measure::draw(pricer, record),
        }
        let measured = self.method.request().tolerance.unwrap_or(Tolerance::usual(&option.contract.product));
        let monte_carlo = self.check_tolerance.unwrap_or(measured);
        measure::simulate(pricer, option, Tolerances { measured, monte_carlo })
    }

    fn measure(
        &self,
        pricer: &Pricer,
        count: usize,
        case: impl Fn(usize) -> Result<Case> + Sync,
    ) -> Result<Vec<Measured>> {
        let bar = ProgressBar::new(count as u64);
        let one = |index| {
            let case = case(index)?;
            bar.inc(1);
            Ok((case.option.assets(), measure::miss(pricer, self.method.request(), &case)?))
        };
        let measured = (0..count).into_par_iter().map(one).collect();
        bar.finish_and_clear();
        measured
    }
}

/// A row for each size, and one for all of them.
fn summarise(name: &str, measured: &[Measured]) -> Result<Vec<Summary>> {
    let covered: Vec<(usize, &Miss)> =
        measured.iter().filter_map(|(assets, miss)| Some((*assets, miss.as_ref()?))).collect();
    ensure!(
        !covered.is_empty(),
        "{name}: the model covers none of these options; `deep-basket info` shows its domain"
    );
    if covered.len() < measured.len() {
        eprintln!(
            "{name}: {} of {} options are outside the model's domain, and are left out",
            measured.len() - covered.len(),
            measured.len()
        );
    }
    let row = |size: Option<usize>| {
        let misses = covered.iter().filter(|(assets, _)| size.is_none_or(|size| size == *assets));
        Summary::new(name, size, &misses.map(|&(_, miss)| miss).collect::<Vec<_>>())
    };
    let sizes: BTreeSet<usize> = covered.iter().map(|&(assets, _)| assets).collect();
    Ok(sizes.into_iter().map(Some).chain([None]).map(row).collect())
}

//! The `--table` and `--out` arguments, and the way from a report to the terminal, a pipe or a workbook.

use super::method_choice::MethodChoice;
use crate::files::write_atomically;
use crate::output::{Format, print_tables, tell, with_share_done};
use anyhow::{Context, Result, ensure};
use pricer_books::report::{Report, workbook};
use pricer_books::risk::Run;
use pricer_core::pricer::Pricer;
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct ReportChoice {
    /// Print this one of the report's tables
    #[arg(long, value_name = "NAME")]
    table: Option<String>,
    /// Also write the report as a workbook, with a sheet for each table
    #[arg(long, value_name = "FILE.xlsx", value_parser = workbook_path)]
    out: Option<PathBuf>,
}

/// The tables that each format prints unless the user names one.
pub struct Usual {
    /// The tables for a terminal.
    pub for_people: &'static [&'static str],
    /// The tables for JSON Lines. CSV takes the first of them.
    pub for_programs: &'static [&'static str],
}

fn workbook_path(text: &str) -> Result<PathBuf> {
    ensure!(
        text.to_ascii_lowercase().ends_with(".xlsx"),
        "the report is a workbook; give a name that ends in .xlsx, or use --format csv"
    );
    Ok(text.into())
}

/// What `work` makes of a run by this `pricer` and this `method`, with a bar for its progress.
pub fn with_run<T>(pricer: &Pricer, method: &MethodChoice, work: impl FnOnce(&Run) -> T) -> T {
    with_share_done(|done| {
        let progress = |share| {
            done(share);
            Ok(())
        };
        work(&Run { request: method.request(), progress: &progress, ..Run::new(pricer) })
    })
}

impl ReportChoice {
    /// Writes the `report` to its workbook, if one is wanted.
    pub fn save(&self, report: &Report) -> Result<()> {
        self.out.as_ref().map_or(Ok(()), |path| write_atomically(path, &workbook(&[("", report)])?))
    }

    /// Saves and prints a `report`. Its notes go to standard error.
    pub fn deliver(&self, report: &Report, format: Format, usual: &Usual) -> Result<ExitCode> {
        let chosen = Vec::from_iter(self.table.as_deref());
        let names = match format {
            _ if !chosen.is_empty() => &chosen[..],
            Format::Table => usual.for_people,
            Format::Jsonl => usual.for_programs,
            Format::Csv => &usual.for_programs[..1],
        };
        let known = Vec::from_iter(report.tables.iter().map(|table| &table.name[..])).join(", ");
        let find = |name: &&str| {
            report.table(name).with_context(|| format!("--table is \"{name}\"; give one of: {known}"))
        };
        let tables = names.iter().map(find).collect::<Result<Vec<_>>>()?;
        self.save(report)?;
        print_tables(format, &tables)?;
        report.notes.iter().for_each(|note| tell(format_args!("note: {note}")));
        Ok(ExitCode::SUCCESS)
    }
}

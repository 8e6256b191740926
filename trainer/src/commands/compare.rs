//! `deep-basket compare`.

use crate::train::comparison::{Contender, TRUE_VALUE};
use crate::train::device::Backend;
use anyhow::{Result, ensure};
use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::Write;
use std::process::ExitCode;
use tabwriter::TabWriter;

/// Run the paper's Table 1: six ways to price one eight-asset call. It trains three networks
#[derive(clap::Args)]
#[command(after_help = "Example:\n  deep-basket compare --only reference,deep-bsde,market")]
pub struct Compare {
    /// The methods to run [default: all]
    #[arg(long, value_enum, value_delimiter = ',', value_name = "METHODS")]
    only: Vec<Contender>,
    /// Multiplies every method's paths or training steps
    #[arg(long, default_value_t = 1.0, value_name = "FACTOR")]
    effort: f64,
    /// Where to train
    #[arg(long, value_enum, default_value_t)]
    device: Backend,
}

impl Compare {
    pub fn run(self) -> Result<ExitCode> {
        ensure!(
            self.effort > 0.0 && self.effort <= 100.0,
            "--effort is {}; give a factor above 0, up to 100",
            self.effort
        );
        let (market, engine) = (crate::models::load("market")?, self.device.engine()?);
        let error = |value: f64| format!("{:.4}%", 100.0 * (value / TRUE_VALUE - 1.0).abs());
        let mut table = TabWriter::new(std::io::stdout());
        writeln!(table, "method\tvalue\terror\toffline\tonline\tpaper: value\terror\toffline\tonline")?;
        for &contender in if self.only.is_empty() { Contender::value_variants() } else { &self.only } {
            let name = contender.to_possible_value().map_or(String::new(), |value| value.get_name().into());
            let style = ProgressStyle::with_template("{msg} {wide_bar} {eta} left")?;
            let bar = ProgressBar::new(1000).with_style(style).with_message(name.clone());
            bar.tick();
            let entry = contender
                .run(&market, &engine, self.effort, &|share| bar.set_position((1000.0 * share) as u64))?;
            bar.finish_and_clear();
            let offline = entry.offline.map_or("-".into(), |time| format!("{time:.0?}"));
            let published = contender
                .published()
                .map(|(value, offline, online)| format!("{value}\t{}\t{offline}\t{online}", error(value)));
            let published = published.unwrap_or("-\t-\t-\t-".into());
            writeln!(
                table,
                "{name}\t{:.5}\t{}\t{offline}\t{:.1?}\t{published}",
                entry.value,
                error(entry.value),
                entry.online
            )?;
        }
        writeln!(
            table,
            "\nErrors are against the true value, {TRUE_VALUE}. The market model is the shipped one."
        )?;
        table.flush()?;
        Ok(ExitCode::SUCCESS)
    }
}

//! `deep-basket compare`.

use crate::output::{Format, Line, print, tell};
use crate::train::comparison::{Contender, Entry, TRUE_VALUE};
use crate::train::device::Backend;
use anyhow::{Result, ensure};
use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::Value;
use std::process::ExitCode;
use std::time::Duration;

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
    /// How to print
    #[arg(long, value_enum, default_value = "table")]
    format: Format,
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
        let (market, hardware) = (crate::models::load("market")?, self.device.hardware()?);
        let mut lines = Vec::new();
        for &contender in if self.only.is_empty() { Contender::value_variants() } else { &self.only } {
            let name = contender.to_possible_value().map_or(String::new(), |value| value.get_name().into());
            let style = ProgressStyle::with_template("{msg} {wide_bar} {eta} left")?;
            let bar = ProgressBar::new(1000).with_style(style).with_message(name.clone());
            bar.tick();
            let entry = contender
                .run(&market, &hardware, self.effort, &|share| bar.set_position((1000.0 * share) as u64))?;
            bar.finish_and_clear();
            lines.push(self.line(name, &entry, contender));
        }
        print(self.format, lines)?;
        tell(format_args!(
            "Errors are against the true value, {TRUE_VALUE}. The market model is the shipped one."
        ));
        Ok(ExitCode::SUCCESS)
    }

    /// A table shows errors as percentages, and times with their units; otherwise they are shares and seconds.
    fn line(&self, name: String, entry: &Entry, contender: Contender) -> Line<'static> {
        let is_table = self.format == Format::Table;
        let error = |value: f64| match (value / TRUE_VALUE - 1.0).abs() {
            share if is_table => Value::from(format!("{:.4}%", 100.0 * share)),
            share => share.into(),
        };
        let time = |time: Duration| {
            if is_table { Value::from(format!("{time:.1?}")) } else { time.as_secs_f64().into() }
        };
        let (value, offline, online) = contender
            .published()
            .map_or((None, "-", "-"), |(value, offline, online)| (Some(value), offline, online));
        Line::default()
            .with("method", name)
            .with("value", entry.value)
            .with("error", error(entry.value))
            .with("offline", entry.offline.map(time).or(is_table.then(|| "-".into())))
            .with("online", time(entry.online))
            .with("paper_value", value)
            .with("paper_error", value.map(error))
            .with("paper_offline", offline)
            .with("paper_online", online)
    }
}

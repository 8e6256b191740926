//! The statistics of many misses.

use super::Miss;
use crate::output::{Format, Line};
use pricer_core::pricer::Source;
use serde_json::Value;

/// How a miss gives one number, if it has it.
type Part = fn(&Miss) -> Option<f64>;

/// What is made of those numbers' sizes.
#[derive(Clone, Copy)]
enum Statistic {
    /// The mean, of zeros and ones.
    Share,
    Rms,
    Quantile(f64),
    /// A quantile of relative errors.
    Relative(f64),
}

/// The table's columns. `docs/accuracy.md` explains them.
const COLUMNS: [(&str, Statistic, Part); 19] = [
    ("by_network", Statistic::Share, |miss| Some(f64::from(miss.source != Source::Reference))),
    ("rms", Statistic::Rms, |miss| Some(miss.price)),
    ("p99", Statistic::Quantile(0.99), |miss| Some(miss.price)),
    ("max", Statistic::Quantile(1.0), |miss| Some(miss.price)),
    ("within_bar", Statistic::Share, |miss| Some(f64::from(miss.bars <= 1.0))),
    ("most_bars", Statistic::Quantile(1.0), |miss| Some(miss.bars)),
    ("median_bar", Statistic::Quantile(0.5), |miss| Some(miss.error_bar)),
    ("median_error", Statistic::Quantile(0.5), |miss| Some(miss.price)),
    ("noise_rms", Statistic::Rms, |miss| Some(miss.noise)),
    ("baseline_rms", Statistic::Rms, |miss| miss.baseline),
    ("delta_rms", Statistic::Rms, |miss| miss.delta),
    ("gamma_rms", Statistic::Rms, |miss| miss.gamma),
    ("vega_rms", Statistic::Rms, |miss| miss.vega),
    ("vol_p90", Statistic::Relative(0.9), |miss| miss.implied_vol),
    ("vol_max", Statistic::Relative(1.0), |miss| miss.implied_vol),
    ("within_4_se", Statistic::Share, |miss| miss.standard_errors.map(|errors| f64::from(errors <= 4.0))),
    ("widest_bar", Statistic::Relative(1.0), |miss| Some(miss.width)),
    ("within_bar_of_finer", Statistic::Share, |miss| miss.bars_from_finer.map(|bars| f64::from(bars <= 1.0))),
    ("autocall_max", Statistic::Quantile(1.0), |miss| miss.autocall),
];

/// One row of the table.
#[derive(Clone, Debug)]
pub struct Summary {
    /// The kind of basket, or the file.
    cases: String,
    /// `None` for all sizes together.
    assets: Option<usize>,
    count: usize,
    /// For each of [`COLUMNS`]; `None` if no miss has that number.
    values: [Option<f64>; COLUMNS.len()],
}

impl Summary {
    pub fn new(cases: &str, assets: Option<usize>, misses: &[&Miss]) -> Self {
        let values = COLUMNS.map(|(_, statistic, part)| {
            let mut sizes: Vec<f64> = misses.iter().filter_map(|&miss| part(miss)).map(f64::abs).collect();
            sizes.sort_by(f64::total_cmp);
            let count = sizes.len() as f64;
            (count > 0.0).then(|| match statistic {
                Statistic::Share => sizes.iter().sum::<f64>() / count,
                Statistic::Rms => (sizes.iter().map(|size| size * size).sum::<f64>() / count).sqrt(),
                Statistic::Quantile(level) | Statistic::Relative(level) => {
                    sizes[(level * count).ceil() as usize - 1]
                }
            })
        });
        Self { cases: cases.into(), assets, count: misses.len(), values }
    }

    /// As a line to print. A table shows shares as percentages, and errors to two digits.
    pub fn line(&self, format: Format) -> Line<'static> {
        let is_table = format == Format::Table;
        let all = if is_table { "all".into() } else { Value::Null };
        let assets = self.assets.map_or(all, Value::from);
        let line = Line::default()
            .with("cases", self.cases.as_str())
            .with("assets", assets)
            .with("count", self.count);
        COLUMNS.iter().zip(self.values).fold(line, |line, (&(name, statistic, _), value)| {
            match (statistic, value) {
                (Statistic::Share | Statistic::Relative(_), Some(share)) if is_table => {
                    line.with(name, format!("{:.2}%", 100.0 * share))
                }
                (_, Some(value)) if is_table => line.with(name, format!("{value:.1e}")),
                _ => line.with(name, value),
            }
        })
    }
}

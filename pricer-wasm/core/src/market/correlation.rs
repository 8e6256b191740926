//! A correlation matrix that is known to be one.

use crate::error::{Error, ErrorKind::InvalidInput, Figure, Mark::Path, Phrase, Result, Setting};
use crate::number::{Float, add_scaled};
use crate::phrase;
use crate::remark::Remark;
use std::sync::Arc;

/// Differences this small come from arithmetic, even in `f32`, and are not worth a note.
const NOISE: f64 = 1e-6;

/// The three ways to write a correlation.
#[derive(Clone, Debug, PartialEq)]
pub enum CorrelationForm {
    /// One number for every pair.
    Flat(f64),
    /// The correlations between neighbours. Any other pair has the product of the links between them.
    Chain(Vec<f64>),
    /// A square matrix, row after row.
    Matrix(Vec<f64>),
}

/// A correlation matrix: symmetric, one on the diagonal, and positive semi-definite up to its rounding. Copies share
/// their entries.
#[derive(Clone, Debug)]
pub struct Correlation {
    assets: usize,
    entries: Arc<Vec<f64>>,
    slack: f64,
}

impl AsRef<[f64]> for Correlation {
    fn as_ref(&self) -> &[f64] {
        &self.entries
    }
}

fn invalid(cause: impl Into<Phrase>, remedy: impl Into<Phrase>) -> Error {
    InvalidInput.at("correlation", cause, remedy)
}

impl Correlation {
    /// Checks `form` for a basket of `assets`. One asset needs no correlation.
    pub fn new(form: Option<CorrelationForm>, assets: usize) -> Result<Self> {
        match form {
            None if assets == 1 => Self::flat(1.0, 1),
            None => Err(invalid(
                "correlation is missing",
                format!("{assets} assets need one number, a matrix or a chain"),
            )),
            Some(CorrelationForm::Flat(value)) => Self::flat(value, assets),
            Some(CorrelationForm::Chain(links)) => Self::chain(&links, assets),
            Some(CorrelationForm::Matrix(entries)) => Self::matrix(entries, assets),
        }
    }

    /// The least correlation that every pair of `assets` can have at once.
    pub fn lowest_flat(assets: usize) -> f64 {
        -1.0 / (assets.max(2) - 1) as f64
    }

    /// The number of rows.
    pub fn assets(&self) -> usize {
        self.assets
    }

    /// The matrix, row after row.
    pub fn entries(&self) -> &[f64] {
        &self.entries
    }

    /// How far below zero rounding may have put an eigenvalue; zero for an exactly valid matrix.
    pub fn slack(&self) -> f64 {
        self.slack
    }

    /// The matrix with `shift` added between every two assets, if that is valid.
    pub fn shifted(&self, shift: f64) -> Result<Self> {
        if shift == 0.0 {
            return Ok(self.clone());
        }
        let mut entries: Vec<f64> = self.entries.iter().map(|entry| entry + shift).collect();
        entries.iter_mut().step_by(self.assets + 1).for_each(|diagonal| *diagonal = 1.0);
        Self::matrix(entries, self.assets)
    }

    /// What the user should be told about this matrix, if anything.
    pub fn note(&self) -> Option<Remark> {
        (self.slack > NOISE).then_some(Remark::RoundedMatrix)
    }

    fn flat(value: f64, assets: usize) -> Result<Self> {
        check_entry(value, || "correlation".into())?;
        let (value, lowest) = (value.clamp(-1.0, 1.0), Self::lowest_flat(assets));
        let deficit = (lowest - value) * (assets - 1) as f64;
        if deficit > NOISE && lowest - value > half_last_place(&[value]).min(5e-4) {
            return Err(invalid(
                format!("a correlation of {} between all {assets} assets is impossible", Figure(value)),
                format!("it must be at least {}", Figure(lowest)),
            ));
        }
        let mut entries = vec![value; assets * assets];
        entries.iter_mut().step_by(assets + 1).for_each(|diagonal| *diagonal = 1.0);
        Ok(Self { assets, entries: Arc::new(entries), slack: deficit.max(0.0) })
    }

    fn chain(links: &[f64], assets: usize) -> Result<Self> {
        if links.len() + 1 != assets {
            return Err(invalid(
                format!("the correlation chain has {} links", links.len()),
                format!("{assets} assets need {}", assets - 1),
            ));
        }
        let mut entries = vec![1.0; assets * assets];
        for (index, &link) in links.iter().enumerate() {
            check_entry(link, || format!("correlation.chain[{index}]"))?;
            for earlier in 0..=index {
                let product = entries[earlier * assets + index] * link.clamp(-1.0, 1.0);
                entries[earlier * assets + index + 1] = product;
                entries[(index + 1) * assets + earlier] = product;
            }
        }
        Ok(Self { assets, entries: Arc::new(entries), slack: 0.0 })
    }

    fn matrix(mut entries: Vec<f64>, assets: usize) -> Result<Self> {
        if entries.len() != assets * assets {
            let rows = entries.len().isqrt();
            return Err(invalid(
                format!("correlation has {rows} rows but spots has {assets}"),
                "give one row and column per asset",
            ));
        }
        symmetrise(&mut entries, assets)?;
        let passes = |slack| positive_definite(&mut entries.clone(), assets, slack) != 0;
        let slack = if passes(1e-12) {
            0.0
        } else if passes(NOISE) {
            NOISE
        } else {
            // Rounding every entry moves an eigenvalue by at most n - 1 of its half units, and
            // by about 1.15 √n of them when the errors are independent.
            let reach = ((assets - 1) as f64).min(1.5 * (assets as f64).sqrt());
            let slack = reach * half_last_place(&entries);
            if slack <= NOISE || !passes(slack) {
                let cause = "the correlation matrix is not positive semi-definite, by more than its rounding \
                             explains: no assets can move like this";
                let error = invalid(cause, "correct it, or ask for the nearest valid one");
                return Err(Error { settled_by: Some(Setting::NearestCorrelation), ..error });
            }
            slack
        };
        Ok(Self { assets, entries: Arc::new(entries), slack })
    }
}

#[inline(always)]
fn check_entry(value: f64, name: impl Fn() -> String) -> Result<()> {
    if value.abs() <= 1.0 + NOISE { Ok(()) } else { Err(refuse_entry(value, &name())) }
}

/// Says that the entry at `path` is `value`.
fn stated(path: &str, value: f64) -> Phrase {
    phrase![Path.on(path), format!(" is {}", Figure(value))]
}

#[cold]
fn refuse_entry(value: f64, name: &str) -> Error {
    let hint = match value.abs() {
        2.0..=100.0 => format!(": {}% is written {}", Figure(value), Figure(value / 100.0)),
        _ => String::new(),
    };
    invalid(stated(name, value), format!("a correlation is from -1 to 1{hint}"))
}

/// Checks the entries, the diagonal and the symmetry, and removes the noise in them.
fn symmetrise(entries: &mut [f64], assets: usize) -> Result<()> {
    for i in 0..assets {
        let diagonal = std::mem::replace(&mut entries[i * assets + i], 1.0);
        if !(1.0 - NOISE..=1.0 + NOISE).contains(&diagonal) {
            return Err(invalid(
                stated(&format!("correlation[{i}][{i}]"), diagonal),
                "the matrix must have 1 on the diagonal",
            ));
        }
        for j in 0..i {
            let (below, above) = (entries[i * assets + j], entries[j * assets + i]);
            check_entry(above, || format!("correlation[{j}][{i}]"))?;
            check_entry(below, || format!("correlation[{i}][{j}]"))?;
            if (below - above).abs() > NOISE {
                return Err(invalid(
                    phrase![
                        "the correlation matrix is not symmetric: ",
                        stated(&format!("correlation[{j}][{i}]"), above),
                        " but ",
                        stated(&format!("correlation[{i}][{j}]"), below)
                    ],
                    "make them equal",
                ));
            }
            let mean = (0.5 * (below + above)).clamp(-1.0, 1.0);
            (entries[i * assets + j], entries[j * assets + i]) = (mean, mean);
        }
    }
    Ok(())
}

/// Half a unit in the last decimal place, if the numbers look rounded to two to six places.
/// Numbers with one place were chosen, not rounded.
fn half_last_place(values: &[f64]) -> f64 {
    let whole = |scale: f64| values.iter().all(|x| (x * scale - (x * scale).round()).abs() < 1e-7 * scale);
    match [1e1, 1e2, 1e3, 1e4, 1e5, 1e6].into_iter().find(|&scale| whole(scale)) {
        Some(scale) if scale > 1e1 => 0.5 / scale,
        _ => 0.0,
    }
}

/// The lanes in which `matrix + slack × identity` is positive definite, by Gaussian elimination.
/// Reads and overwrites the upper triangle.
#[inline(always)]
pub fn positive_definite<T: Float>(matrix: &mut [T], assets: usize, slack: f64) -> u32 {
    let mut passed = u32::MAX;
    for row in 0..assets {
        let (done, rest) = matrix.split_at_mut((row + 1) * assets);
        let pivot_row = &done[row * assets..];
        let pivot = pivot_row[row].plus(slack);
        passed &= pivot.within(f64::MIN_POSITIVE, 2.0 + slack);
        if passed == 0 {
            break;
        }
        let scale = -pivot.inverse();
        for (later, target) in (row + 1..).zip(rest.chunks_exact_mut(assets)) {
            add_scaled(&mut target[later..], pivot_row[later] * scale, &pivot_row[later..]);
        }
    }
    passed
}

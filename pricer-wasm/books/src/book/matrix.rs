//! Correlations that are looked up by asset name.

use super::Names;
use pricer_core::error::ErrorKind::{InvalidInput, Limit};
use pricer_core::error::{Error, Figure, Quoted, Result};

/// The most names in one matrix.
const MAX_NAMES: usize = 3000;

/// A symmetric matrix, some of whose entries may be unknown. Only the parts of it that are used
/// have to be positive semi-definite.
#[derive(Clone, Debug)]
pub struct NamedMatrix {
    names: Names,
    /// The correlations, row after row; NaN where unknown.
    entries: Vec<f64>,
}

fn invalid(cause: String, remedy: &str) -> Error {
    InvalidInput.at("correlation", cause, remedy)
}

impl NamedMatrix {
    /// A matrix of which only the diagonal is known.
    pub fn new(list: &[String]) -> Result<Self> {
        let (n, mut names) = (list.len(), Names::default());
        if n > MAX_NAMES {
            return Err(Limit.at(
                "correlation",
                format!("the correlation matrix has {n} assets"),
                format!("the limit is {MAX_NAMES}"),
            ));
        }
        for (index, name) in list.iter().enumerate() {
            if names.place(name) != index {
                return Err(invalid(
                    format!("the correlation matrix names {} twice", Quoted(name)),
                    "name it once",
                ));
            }
        }
        Ok(Self::unknown(names))
    }

    /// A matrix with no correlation yet, for names that are known to be few and distinct.
    pub(crate) fn unknown(names: Names) -> Self {
        let n = names.list().len();
        let mut entries = vec![f64::NAN; n * n];
        entries.iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal = 1.0);
        Self { names, entries }
    }

    /// The names of the matrix's rows and columns.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The correlations, row after row; NaN where unknown.
    pub fn entries(&self) -> &[f64] {
        &self.entries
    }

    /// The correlation between the assets at two places, if it is known.
    pub fn get(&self, i: usize, j: usize) -> Option<f64> {
        Some(self.entries[i * self.names.list().len() + j]).filter(|entry| !entry.is_nan())
    }

    /// Records a correlation on both sides of the diagonal, unless another is already known.
    pub fn set(&mut self, i: usize, j: usize, value: f64) -> Result<()> {
        /// Differences this small come from arithmetic.
        const NOISE: f64 = 1e-6;
        let (names, given) = (self.names.list(), Figure(value));
        let (fault, remedy) = match self.get(i, j) {
            _ if !(0.0..=1.0 + NOISE).contains(&value.abs()) => {
                (given.to_string(), "it must be from -1 to 1")
            }
            Some(known) if (known - value).abs() <= NOISE => return Ok(()),
            Some(_) if i == j => (given.to_string(), "the diagonal must be 1"),
            Some(known) => {
                (format!("given as both {} and {given}", Figure(known)), "make them equal, or give one")
            }
            None => {
                self.entries[i * names.len() + j] = value;
                self.entries[j * names.len() + i] = value;
                return Ok(());
            }
        };
        Err(invalid(
            format!("the correlation between {} and {} is {fault}", Quoted(&names[i]), Quoted(&names[j])),
            remedy,
        ))
    }

    /// The whole matrix among `names`, row after row.
    pub fn among(&self, names: &[String]) -> Result<Vec<f64>> {
        let mut entries = self.known_among(names);
        entries.iter_mut().step_by(names.len() + 1).for_each(|diagonal| *diagonal = 1.0);
        let Some(at) = entries.iter().position(|entry| entry.is_nan()) else { return Ok(entries) };
        let (a, b) = (&names[at / names.len()], &names[at % names.len()]);
        Err(match [a, b].into_iter().find(|name| self.names.find(name).is_none()) {
            Some(absent) => {
                invalid(format!("the correlation matrix has no asset {}", Quoted(absent)), "add it")
            }
            None => invalid(
                format!("the correlation matrix is blank for {} and {}", Quoted(a), Quoted(b)),
                "fill it in",
            ),
        })
    }

    /// The matrix among `names`, row after row, with NaN for each unknown correlation.
    pub(crate) fn known_among(&self, names: &[String]) -> Vec<f64> {
        let places: Vec<_> = names.iter().map(|name| self.names.find(name)).collect();
        let entry = |at: usize| self.get(places[at / places.len()]?, places[at % places.len()]?);
        (0..places.len().pow(2)).map(|at| entry(at).unwrap_or(f64::NAN)).collect()
    }

    /// Records every correlation in a square `matrix` whose assets have these `places` here.
    pub fn merge(&mut self, places: &[usize], matrix: &[f64]) -> Result<()> {
        for (at, &value) in matrix.iter().enumerate().filter(|(_, value)| !value.is_nan()) {
            self.set(places[at / places.len()], places[at % places.len()], value)?;
        }
        Ok(())
    }

    /// Refuses an option's `own` matrix where this one says otherwise: neither should win in silence.
    pub(super) fn check_agrees(&self, names: &[String], own: &[f64]) -> Result<()> {
        let (mut both, places) = (Self::new(names)?, Vec::from_iter(0..names.len()));
        both.merge(&places, own)?;
        both.merge(&places, &self.known_among(names))
            .map_err(|error| error.after("the option's own correlation differs from the matrix: "))
    }
}

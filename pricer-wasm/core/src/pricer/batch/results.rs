//! What a batch gives back.

use crate::error::{Error, Result};
use crate::pricer::{Detail, Source, Valuation};
use crate::record::Field;
use crate::remark::Remark;

/// A batch's results, row after row. NaN marks a value that is missing.
#[derive(Clone, Debug, Default)]
pub struct BatchResult {
    /// Present values.
    pub prices: Vec<f64>,
    /// See [`Valuation::error_bar`].
    pub error_bars: Vec<f64>,
    /// See [`Valuation::implied_vol`].
    pub implied_vols: Vec<f64>,
    /// Zero unless the reference pricer answered.
    pub std_errors: Vec<f64>,
    /// What answered; `None` for a row in `errors`.
    pub sources: Vec<Option<Source>>,
    /// If asked for, `3 × assets + 3` numbers per row: deltas, gammas, vegas, theta, rho, cega.
    pub greeks: Vec<f64>,
    /// The rows that were refused, and why.
    pub errors: Vec<(usize, Error)>,
    /// See [`Valuation::notes`]. A note on numbers that all rows share is given for one row alone.
    pub notes: Vec<(usize, Remark)>,
}

impl BatchResult {
    pub(super) fn unpriced(rows: usize, assets: usize, greeks: bool) -> Self {
        let greeks_per_row = if greeks { 3 * assets + 3 } else { 0 };
        Self {
            prices: vec![f64::NAN; rows],
            error_bars: vec![f64::NAN; rows],
            implied_vols: vec![f64::NAN; rows],
            std_errors: vec![0.0; rows],
            sources: vec![None; rows],
            greeks: vec![f64::NAN; rows * greeks_per_row],
            ..Self::default()
        }
    }

    /// What each row is to be priced with.
    pub(in crate::pricer) fn detail(&self) -> Detail {
        if self.greeks.is_empty() { Detail::Price } else { Detail::Greeks }
    }

    /// Overwrites the numbers at `at`. A row that was refused has no `valuation`.
    pub(in crate::pricer) fn set(&mut self, at: usize, valuation: Option<&Valuation>) {
        self.prices[at] = valuation.map_or(f64::NAN, |found| found.price);
        self.error_bars[at] = valuation.map_or(f64::NAN, |found| found.error_bar);
        self.implied_vols[at] = valuation.and_then(|found| found.implied_vol).unwrap_or(f64::NAN);
        self.std_errors[at] = valuation.and_then(|found| found.std_error).unwrap_or(0.0);
        self.sources[at] = valuation.map(|found| found.source);
        let width = self.greeks.len() / self.prices.len();
        let mut greeks = valuation.map(Valuation::flat_greeks).unwrap_or_default().into_iter();
        self.greeks[at * width..][..width].fill_with(|| greeks.next().unwrap_or(f64::NAN));
    }

    /// Adds a row's notes, or the error with which the row was refused.
    pub(in crate::pricer) fn remark(&mut self, row: usize, notes: Result<Vec<Remark>>) {
        match notes {
            Ok(notes) => self.notes.extend(notes.into_iter().map(|note| (row, note))),
            Err(error) => self.errors.push((row, error)),
        }
    }

    /// With the rows of a `later` result after its own.
    pub fn append(mut self, later: Self) -> Self {
        self.prices.extend(later.prices);
        self.error_bars.extend(later.error_bars);
        self.implied_vols.extend(later.implied_vols);
        self.std_errors.extend(later.std_errors);
        self.sources.extend(later.sources);
        self.greeks.extend(later.greeks);
        self.errors.extend(later.errors);
        self.notes.extend(later.notes);
        self
    }
}

/// Keeps a note on numbers that all rows share from being given for every row, across the parts of one batch.
#[derive(Clone, Default)]
pub struct SharedRemarks {
    /// The fields that differ from row to row.
    varying: Vec<Field>,
    given: Vec<Remark>,
}

impl SharedRemarks {
    pub(super) fn new(varies: impl Fn(Field) -> bool) -> Self {
        let fields = crate::record::fields::RECORD.iter().map(|spec| spec.field);
        Self { varying: fields.filter(|&field| varies(field)).collect(), given: Vec::new() }
    }

    /// Whether `note` is on numbers that all rows share.
    pub fn is_shared(&self, note: Remark) -> bool {
        !note.fields().is_empty() && !note.fields().iter().any(|field| self.varying.contains(field))
    }

    /// Takes out of `notes` those on shared numbers that an earlier row has had.
    pub fn drop_repeats(&mut self, notes: &mut Vec<(usize, Remark)>) {
        notes.retain(|(_, note)| {
            let is_shared = self.is_shared(*note);
            let is_repeat = is_shared && self.given.contains(note);
            self.given.extend((is_shared && !is_repeat).then_some(*note));
            !is_repeat
        });
    }
}

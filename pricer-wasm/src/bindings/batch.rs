//! A batch, which crosses in blocks of rows so that wasm memory stays small.

use super::{Engine, request, wire};
use crate::error::Error;
use crate::note::Note;
use crate::option::{Correlation, CorrelationForm, Payoff, limits};
use crate::pricer::{Batch, BatchResult, Column, Correlations, Request};
use std::sync::Arc;
use wasm_bindgen::prelude::*;

/// The columns, in the order in which they cross, each with the power of `assets` that is its width.
const COLUMNS: [(&str, u32); 9] = [
    ("kind", 0),
    ("strike", 0),
    ("maturity", 0),
    ("rate", 0),
    ("spots", 1),
    ("weights", 1),
    ("vols", 1),
    ("dividends", 1),
    ("correlation", 2),
];

/// What all the blocks of one batch have in common.
#[wasm_bindgen]
pub struct BatchLayout {
    assets: usize,
    payoff: Payoff,
    steps: Vec<(usize, usize)>,
    shared: Option<Arc<Correlation>>,
    request: Request,
    greeks: bool,
    /// Whether a block has been priced.
    begun: bool,
}

#[wasm_bindgen]
impl BatchLayout {
    /// `lengths` are the columns'. `record` holds the payoff, and the correlation unless that is a
    /// flat column; `flat` is that column if it is no longer than one matrix.
    #[wasm_bindgen(constructor)]
    #[expect(clippy::too_many_arguments, reason = "numbers cross more quickly than an object")]
    pub fn new(
        count: usize,
        assets: usize,
        lengths: &[usize],
        record: &[f64],
        flat: Option<Vec<f64>>,
        method: usize,
        tolerance: Option<f64>,
        greeks: bool,
    ) -> Result<Self, Error> {
        let request = request(method, tolerance)?;
        limits::check_assets("assets", assets)?;
        let record = wire::record(record)?;
        let steps = |(&(field, power), &length): (&(&str, u32), &usize)| {
            Column::steps(field, length, count, assets.pow(power))
        };
        let steps = COLUMNS.iter().zip(lengths).map(steps).collect::<Result<Vec<_>, _>>()?;
        let form = match flat {
            Some(flat) if flat.len() == 1 => Some(CorrelationForm::Flat(flat[0])),
            Some(flat) => Some(CorrelationForm::Matrix(flat)),
            None => record.correlation,
        };
        let per_option = steps.last().is_some_and(|&(row_step, _)| row_step > 0);
        let shared = if per_option { None } else { Some(Arc::new(Correlation::new(form, assets)?)) };
        Ok(Self { assets, payoff: record.payoff, steps, shared, request, greeks, begun: false })
    }

    /// The numbers that each column has per option; zero if all options share them.
    pub fn widths(&self) -> Vec<usize> {
        self.steps.iter().map(|&(row_step, _)| row_step).collect()
    }

    /// Prices one block of `count` rows.
    #[expect(clippy::too_many_arguments, reason = "each column is copied straight from its own array")]
    pub fn price(
        &mut self,
        engine: &Engine,
        sink: &Sink,
        count: usize,
        sign: &[f64],
        strike: &[f64],
        maturity: &[f64],
        rate: &[f64],
        spots: &[f64],
        weights: &[f64],
        vols: &[f64],
        dividends: &[f64],
        correlation: &[f64],
    ) -> Result<(), Error> {
        let column = |index: usize, values| Column::with_steps(values, self.steps[index]);
        let batch = Batch {
            count,
            assets: self.assets,
            payoff: self.payoff,
            sign: column(0, sign),
            strike: column(1, strike),
            maturity: column(2, maturity),
            rate: column(3, rate),
            spots: column(4, spots),
            weights: column(5, weights),
            vols: column(6, vols),
            dividends: column(7, dividends),
            correlation: self
                .shared
                .clone()
                .map_or(Correlations::Each(column(8, correlation)), Correlations::Shared),
        };
        let mut result = engine.0.batch(&batch, self.request, self.greeks)?;
        if std::mem::replace(&mut self.begun, true) && self.shared.is_some() {
            // The first block has given the note on the shared matrix.
            result.notes.retain(|&(_, note)| note != Note::RoundedMatrix);
        }
        sink.pour(result);
        Ok(())
    }
}

#[wasm_bindgen]
extern "C" {
    /// Where results go: `Sink` in `web/api/results.js`. It copies them straight out of wasm memory.
    pub type Sink;

    #[wasm_bindgen(method)]
    fn refuse(this: &Sink, row: usize, error: &JsValue);
    #[wasm_bindgen(method)]
    fn note(this: &Sink, row: usize, note: u8);
    #[wasm_bindgen(method)]
    fn append(
        this: &Sink,
        prices: &[f64],
        error_bars: &[f64],
        implied_vols: &[f64],
        std_errors: &[f64],
        sources: &[u8],
        greeks: &[f64],
    );
}

impl Sink {
    /// Hands over one block's results.
    pub(super) fn pour(&self, result: BatchResult) {
        // Text crosses slowly, and neighbouring rows often have the same.
        for alike in result.errors.chunk_by(|one, next| one.1 == next.1) {
            let error = alike[0].1.clone().into();
            alike.iter().for_each(|&(row, _)| self.refuse(row, &error));
        }
        result.notes.iter().for_each(|&(row, note)| self.note(row, note as u8));
        let sources: Vec<u8> =
            result.sources.iter().map(|source| source.map_or(0, |source| source as u8)).collect();
        self.append(
            &result.prices,
            &result.error_bars,
            &result.implied_vols,
            &result.std_errors,
            &sources,
            &result.greeks,
        );
    }
}

//! A batch, which crosses in chunks of rows so that wasm memory stays small.

use super::{WasmPricer, request, wire};
use crate::failure::Thrown;
use pricer_core::market::{Correlation, CorrelationForm};
use pricer_core::pricer::{Batch, BatchResult, Column, Layout, Request, SharedRemarks};
use pricer_core::record::fields::Shape;
use pricer_core::record::{Field, Record, check_assets};
use pricer_core::remark::Remark;
use wasm_bindgen::prelude::*;

/// The numbers that one option has in a field.
fn width(field: Field, assets: usize) -> usize {
    match field.spec().shape {
        Shape::List | Shape::NumberOrList(_) | Shape::Quanto | Shape::Names => assets,
        Shape::Correlation => assets * assets,
        _ => 1,
    }
}

/// What all the chunks of one batch have in common.
#[wasm_bindgen]
pub struct WasmBatch {
    assets: usize,
    /// What is given once, and is no column.
    record: Record,
    /// For each column; `None` if it is left out.
    steps: Vec<Option<(usize, usize)>>,
    shared: Option<Correlation>,
    request: Request,
    greeks: bool,
    /// On the columns, to be given with the first chunk.
    notes: Vec<Remark>,
    /// The notes on shared numbers that earlier chunks have had, once a chunk has been priced.
    shared_notes: Option<SharedRemarks>,
}

#[wasm_bindgen]
impl WasmBatch {
    /// `lengths` are the columns', and `layouts` their places in [`Layout`], or 3 for one that is left out.
    /// `record` holds all that is no column, and the correlation unless that is a flat column; `flat` is
    /// that column if it is no longer than one matrix.
    #[wasm_bindgen(constructor)]
    #[expect(clippy::too_many_arguments, reason = "numbers cross more quickly than an object")]
    pub fn new(
        count: usize,
        assets: usize,
        lengths: &[usize],
        layouts: &[u8],
        record: &[f64],
        flat: Option<Vec<f64>>,
        method: usize,
        tolerance: Option<f64>,
        greeks: bool,
    ) -> Result<Self, Thrown> {
        let request = request(method, tolerance)?;
        check_assets("assets", assets)?;
        let mut record = wire::record(record)?;
        let (mut steps, mut notes) = (Vec::new(), Vec::new());
        for ((field, &length), &layout) in Batch::COLUMNS.into_iter().zip(lengths).zip(layouts) {
            let Some(&layout) =
                [Layout::Unstated, Layout::PerAsset, Layout::PerOption].get(usize::from(layout))
            else {
                steps.push(None);
                continue;
            };
            steps.push(Some(Column::steps(field, length, count, width(field, assets), layout)?));
            if layout == Layout::Unstated && Column::is_ambiguous(field, length, count, width(field, assets))
            {
                notes.extend(Remark::ambiguous(field));
            }
        }
        let form = match flat {
            Some(flat) if flat.len() == 1 => Some(CorrelationForm::Flat(flat[0])),
            Some(flat) => Some(CorrelationForm::Matrix(flat)),
            None => record.correlation.take(),
        };
        let per_option = steps[Batch::COLUMNS.len() - 1].is_some_and(|(row_step, _)| row_step > 0);
        let shared = if per_option { None } else { Some(Correlation::new(form, assets)?) };
        Ok(Self { assets, record, steps, shared, request, greeks, notes, shared_notes: None })
    }

    /// The numbers that each column has per option; zero if all options share them.
    pub fn widths(&self) -> Vec<usize> {
        self.steps.iter().map(|steps| steps.map_or(0, |(row_step, _)| row_step)).collect()
    }

    /// Prices one chunk of `count` rows.
    #[expect(clippy::too_many_arguments, reason = "each column is copied straight from its own array")]
    pub fn price(
        &mut self,
        pricer: &WasmPricer,
        collector: &Collector,
        count: usize,
        kind: &[f64],
        strike: &[f64],
        maturity: &[f64],
        rate: &[f64],
        spots: &[f64],
        weights: &[f64],
        vols: &[f64],
        dividends: &[f64],
        initial: &[f64],
        correlation: &[f64],
    ) -> Result<(), Thrown> {
        let values = [kind, strike, maturity, rate, spots, weights, vols, dividends, initial, correlation];
        let batch = Batch::new([count, self.assets], &self.record, self.shared.clone(), &|field| {
            let at = Batch::COLUMNS.iter().position(|&own| own == field)?;
            Some(Column::with_steps(values[at], self.steps[at]?))
        });
        let mut result = pricer.0.batch(&batch, self.request, self.greeks)?;
        self.shared_notes.get_or_insert_with(|| batch.shared_notes()).drop_repeats(&mut result.notes);
        result.notes.splice(..0, self.notes.drain(..).map(|note| (0, note)));
        collector.add_rows(result);
        Ok(())
    }
}

#[wasm_bindgen]
extern "C" {
    /// Where results go: `Collector` in `web/api/results.js`. It copies them straight out of wasm memory.
    pub type Collector;

    #[wasm_bindgen(method)]
    fn refuse(this: &Collector, row: usize, error: &JsValue);
    #[wasm_bindgen(method)]
    fn note(this: &Collector, row: usize, note: &str);
    #[wasm_bindgen(method)]
    fn append(
        this: &Collector,
        prices: &[f64],
        error_bars: &[f64],
        implied_vols: &[f64],
        std_errors: &[f64],
        sources: &[u8],
        greeks: &[f64],
    );
}

impl Collector {
    /// Hands over one chunk's results.
    pub(super) fn add_rows(&self, result: BatchResult) {
        // Text crosses slowly, and neighbouring rows often have the same.
        for alike in result.errors.chunk_by(|one, next| one.1 == next.1) {
            let error = Thrown(alike[0].1.clone()).into();
            alike.iter().for_each(|&(row, _)| self.refuse(row, &error));
        }
        result.notes.iter().for_each(|&(row, note)| self.note(row, &note.text()));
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

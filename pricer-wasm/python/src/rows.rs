//! Batches and ladders: blocks of rows are priced on every core, straight into numpy's arrays.

use crate::{parts, refused, threads};
use numpy::{
    PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray2, PyReadwriteArray1, PyReadwriteArray2,
    PyUntypedArrayMethods,
};
use pricer_core::market::Correlation;
use pricer_core::pricer::{Batch, BatchResult, Column, Pricer, Request, SharedRemarks};
use pricer_core::record::Record;
use pyo3::prelude::*;
use rayon::prelude::*;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The most rows in a block, and the rows that the widest vectors hold.
const BLOCK: usize = 512;
const LANES: usize = 16;

/// Where the rows are few, each thread still gets about this many blocks.
const BLOCKS_PER_THREAD: usize = 16;

/// Prices, error bars, implied volatilities, standard errors, methods and Greeks. The Greeks have no
/// columns unless they are wanted.
#[derive(FromPyObject)]
pub struct Outputs<'py>(
    PyReadwriteArray1<'py, f64>,
    PyReadwriteArray1<'py, f64>,
    PyReadwriteArray1<'py, f64>,
    PyReadwriteArray1<'py, f64>,
    PyReadwriteArray1<'py, u8>,
    PyReadwriteArray2<'py, f64>,
);

/// The refused rows, and the notes, each with its index.
pub type Remarks = (Vec<(usize, (&'static str, String, String))>, Vec<(usize, String)>);

/// Prices a block, with its Greeks or without.
type Block<'a> = &'a (dyn Fn(&Pricer, Range<usize>, bool) -> BatchResult + Sync);

pub fn square<'py>(py: Python<'py>, entries: &[f64]) -> PyResult<Bound<'py, PyArray2<f64>>> {
    PyArray1::from_slice(py, entries).reshape([entries.len().isqrt(); 2])
}

/// The rows from `first` on of a batch. `shared` holds what is no column.
pub fn batch(
    py: Python,
    pricer: &Pricer,
    request: Request,
    mut shared: Record,
    columns: &HashMap<String, PyReadonlyArray2<f64>>,
    [assets, first]: [usize; 2],
    outputs: Outputs,
) -> PyResult<Remarks> {
    let mut tables = HashMap::new();
    for (name, table) in columns {
        tables.insert(&name[..], Column::broadcast(table.as_slice()?, table.shape()[1]));
    }
    let correlation =
        (!tables.contains_key("correlation")).then(|| Correlation::new(shared.correlation.take(), assets));
    let correlation = correlation.transpose().map_err(refused)?;
    let batch = Batch::new([outputs.0.len(), assets], &shared, correlation, &|field| {
        tables.get(field.name()).copied()
    });
    batch.check_shared().map_err(refused)?;
    let shared = batch.shared_notes();
    let blocks = Blocks::Many { in_lanes: batch.shared.is_none(), shared: shared.clone() };
    fill(py, pricer, outputs, blocks, &|pricer, rows, greeks| {
        let mut part = pricer.rows(&batch, rows, request, greeks);
        // The rows before `first` have had the notes on shared numbers.
        part.notes.retain(|&(_, note)| first == 0 || !shared.is_shared(note));
        part.errors.iter_mut().for_each(|(row, _)| *row += first);
        part.notes.iter_mut().for_each(|(row, _)| *row += first);
        part
    })
}

/// How the rows are divided among the threads.
pub enum Blocks {
    /// All rows are priced together, as a ladder's must be to take one method.
    One,
    /// Each block is priced by itself. Rows may be priced `in_lanes`, and a `shared` note is given once.
    Many { in_lanes: bool, shared: SharedRemarks },
}

/// Fills every row of the `outputs`.
pub fn fill(
    py: Python,
    pricer: &Pricer,
    mut outputs: Outputs,
    blocks: Blocks,
    price: Block,
) -> PyResult<Remarks> {
    let (count, width, stop) = (outputs.0.len(), outputs.5.shape()[1], Arc::new(AtomicBool::new(false)));
    let (pricer, shares) =
        (pricer.clone().stopped_by(stop.clone()), BLOCKS_PER_THREAD * threads::pool()?.current_num_threads());
    let (size, shared) = match blocks {
        Blocks::One => (count.max(1), None),
        Blocks::Many { in_lanes, shared } => (
            (count / shares).clamp(1, BLOCK).next_multiple_of(if in_lanes { LANES } else { 1 }),
            Some(shared),
        ),
    };
    let Outputs(prices, bars, vols, errors, methods, greeks) = &mut outputs;
    let numbers =
        [prices.as_slice_mut()?, bars.as_slice_mut()?, vols.as_slice_mut()?, errors.as_slice_mut()?];
    let mut numbers = numbers.map(|column| column.chunks_mut(size));
    let mut greeks = greeks.as_slice_mut()?.chunks_mut(size * width.max(1));
    let block = |(index, methods)| {
        let numbers = numbers.each_mut().map(|blocks| blocks.next().unwrap_or_default());
        (index * size, methods, numbers, greeks.next().unwrap_or_default())
    };
    let blocks: Vec<(usize, &mut [u8], _, _)> =
        methods.as_slice_mut()?.chunks_mut(size).enumerate().map(block).collect();
    let remarks: Vec<_> = threads::interruptible(py, &stop, || {
        let left = blocks.into_par_iter().with_max_len(1).filter(|_| !stop.load(Ordering::Relaxed));
        left.map(|(first, methods, [prices, bars, vols, errors], greeks)| {
            let found = price(&pricer, first..first + methods.len(), width > 0);
            prices.copy_from_slice(&found.prices);
            bars.copy_from_slice(&found.error_bars);
            vols.copy_from_slice(&found.implied_vols);
            greeks.copy_from_slice(&found.greeks);
            // They begin as zeros, which take no memory until they are written.
            if found.std_errors.iter().any(|&error| error != 0.0) {
                errors.copy_from_slice(&found.std_errors);
            }
            for (method, source) in methods.iter_mut().zip(found.sources) {
                *method = source.map_or(0, |source| source as u8);
            }
            (found.errors, found.notes)
        })
        .collect()
    })?;
    let errors = remarks.iter().flat_map(|(errors, _)| errors).map(|(row, error)| (*row, parts(error)));
    let mut notes = remarks.iter().flat_map(|(_, notes)| notes).copied().collect();
    shared.into_iter().for_each(|mut shared| shared.drop_repeats(&mut notes));
    Ok((errors.collect(), notes.into_iter().map(|(row, note)| (row, note.text())).collect()))
}

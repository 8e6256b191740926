//! A book's totals, scenarios and exposure.

use super::book::{WasmBook, numbers, texts};
use super::{WasmPricer, flat, request};
use crate::failure::Thrown;
use js_sys::Array;
use pricer_books::book::Position;
use pricer_books::risk::exposure::{Settings, Simulation};
use pricer_books::risk::{self, Shifts};
use pricer_core::error::Naming;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl WasmBook {
    /// `[valuations, asset names, sums]`. The sums are the value, its bar, theta, rho and cega, and then each
    /// asset's delta, gamma, vega and cash delta.
    pub fn totals(
        &self,
        pricer: &WasmPricer,
        method: usize,
        tolerance: Option<f64>,
    ) -> Result<Array, Thrown> {
        let totals = risk::totals(&pricer.0, &self.0, request(method, tolerance)?)?;
        let valuations: Array = totals.valuations.iter().map(|found| numbers(&flat(found))).collect();
        let mut sums = vec![totals.value, totals.error_bar, totals.theta, totals.rho, totals.cega];
        for asset in totals.assets {
            sums.extend_from_slice(&[asset.delta, asset.gamma, asset.vega, asset.cash_delta]);
        }
        Ok(Array::of3(&valuations, &texts(self.0.assets()), &numbers(&sums)))
    }

    /// For each position, `[notes, currency, exchange rate]`, if the book is in a named market.
    pub fn details(&self) -> Array {
        let detail = |held: &Position| {
            let (own, notes) = (
                held.currencies.as_ref()?,
                Vec::from_iter(held.notes.iter().map(|note| note.text(Naming::Js))),
            );
            Some(Array::of3(&texts(&notes), &(&own.own).into(), &own.exchange_rate.into()))
        };
        self.0.positions().iter().filter_map(detail).collect()
    }

    /// For each point its four shifts, its value, its profit, the value's bar and its move of the correlations to 1.
    #[expect(clippy::too_many_arguments, reason = "each axis is copied straight from its own array")]
    pub fn scenarios(
        &self,
        pricer: &WasmPricer,
        method: usize,
        tolerance: Option<f64>,
        spots: Vec<f64>,
        vols: Vec<f64>,
        correlations: Vec<f64>,
        days: Vec<f64>,
        correlations_to_one: Vec<f64>,
    ) -> Result<Vec<f64>, Thrown> {
        let (shifts, mut table) =
            (Shifts { spots, vols, days, correlations, correlations_to_one }, Vec::new());
        for at in risk::scenarios(&pricer.0, &self.0, shifts, request(method, tolerance)?, &|| Ok(()))? {
            table.extend_from_slice(&[
                at.spot_shift,
                at.vol_shift,
                at.correlation_shift,
                at.days,
                at.value,
                at.pnl,
                at.error_bar,
                at.correlation_to_one,
            ]);
        }
        Ok(table)
    }
}

/// A simulation of exposure under way.
#[wasm_bindgen]
pub struct WasmSimulation {
    simulation: Simulation,
    quantiles: Vec<f64>,
}

#[wasm_bindgen]
impl WasmSimulation {
    /// `scalars` are the paths, dates, seed, horizon, hazard rate, recovery, other correlation and
    /// the ends of the correlation's range; NaN if left out. `vol_ends` has two numbers for each of
    /// `vol_names`, or for all assets if there is no name.
    #[wasm_bindgen(constructor)]
    #[expect(clippy::too_many_arguments, reason = "each list is copied straight from its own array")]
    pub fn new(
        pricer: &WasmPricer,
        book: &WasmBook,
        method: usize,
        tolerance: Option<f64>,
        scalars: &[f64],
        quantiles: Option<Vec<f64>>,
        vol_names: Vec<String>,
        vol_ends: &[f64],
    ) -> Result<Self, Thrown> {
        let scalar = |index: usize| scalars.get(index).copied().filter(|value| !value.is_nan());
        let (usual, mut names) = (Settings::default(), vol_names.into_iter());
        let settings = Settings {
            paths: scalar(0).map_or(usual.paths, |paths| paths as usize),
            dates: scalar(1).map_or(usual.dates, |dates| dates as usize),
            seed: scalar(2).map_or(usual.seed, |seed| seed as u32),
            horizon: scalar(3),
            hazard_rate: scalar(4),
            recovery: scalar(5).unwrap_or(usual.recovery),
            other_correlation: scalar(6),
            correlation_range: scalar(7).zip(scalar(8)).map(<[f64; 2]>::from),
            quantiles: quantiles.unwrap_or(usual.quantiles),
            vol_ranges: vol_ends.as_chunks().0.iter().map(|&ends| (names.next(), ends)).collect(),
            request: request(method, tolerance)?,
        };
        let quantiles = settings.quantiles.clone();
        Ok(Self { simulation: Simulation::new(&pricer.0, book.0.clone(), settings)?, quantiles })
    }

    /// See [`Simulation::dates`].
    pub fn dates(&self) -> usize {
        self.simulation.dates()
    }

    /// See [`Simulation::step`].
    pub fn step(&mut self) -> Result<(), Thrown> {
        Ok(self.simulation.step()?)
    }

    /// `[rows, quantiles, repricings, those by the reference, notes]`. A date's row is its time, then
    /// a value and an error for expected and discounted exposure, each quantile, and any CVA.
    pub fn outcome(&self) -> Array {
        let (outcome, rows) = (self.simulation.outcome(), Array::new());
        for point in outcome.profile {
            let mut row = vec![point.time];
            for estimate in
                [&[point.expected, point.discounted], &point.potential[..], point.cva.as_slice()].concat()
            {
                row.extend_from_slice(&[estimate.value, estimate.std_error]);
            }
            rows.push(&numbers(&row));
        }
        let [repricings, by_reference] =
            [outcome.repricings, outcome.by_reference].map(|count| (count as f64).into());
        Array::of5(&rows, &numbers(&self.quantiles), &repricings, &by_reference, &texts(&outcome.notes))
    }
}

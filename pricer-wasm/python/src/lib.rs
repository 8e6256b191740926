//! `deep_basket._native`. Conversion only: `_native.pyi` has its types, and the package its docs.

#![forbid(unsafe_code)]

mod option;
mod rows;
mod threads;

use include_dir::{Dir, include_dir};
use numpy::{PyArray1, PyReadonlyArray1, PyReadonlyArray2};
use pricer_wasm::contract::Kind;
use pricer_wasm::error::{Error, Naming};
use pricer_wasm::market::{self, CorrelationForm};
use pricer_wasm::model::MAX_MODEL_BYTES;
use pricer_wasm::pricer::{self, Detail, Pricer, Request, Rungs, Source, Tolerance, Valuation};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use rows::{Outputs, Remarks};

static MODELS: Dir = include_dir!("$CARGO_MANIFEST_DIR/../../web/pkg/models");

pyo3::import_exception!(deep_basket._errors, PricingError);

/// Its kind, its field and its message.
fn parts(error: &Error) -> (&'static str, String, String) {
    (error.kind.name(), error.field.name(Naming::Js).into(), error.message(Naming::Js))
}

fn refused(error: Error) -> PyErr {
    PricingError::new_err(parts(&error))
}

fn request(method: &str, tolerance: Option<&Bound<PyAny>>) -> PyResult<Request> {
    let tolerance =
        tolerance.map(|given| Tolerance::new(option::number("tolerance", given)?).map_err(refused));
    Ok(Request { method: method.parse().map_err(refused)?, tolerance: tolerance.transpose()? })
}

/// The fields of a `Price` but its id; then those that `Greeks` adds, if they were asked for.
fn fields(py: Python<'_>, found: Valuation, detail: Detail) -> PyResult<Bound<'_, PyDict>> {
    let (fields, greeks) = (PyDict::new(py), found.greeks.as_ref());
    fields.set_item("price", found.price)?;
    fields.set_item("error_bar", found.error_bar)?;
    fields.set_item("implied_vol", found.implied_vol)?;
    fields.set_item("method", found.source.name())?;
    fields.set_item("std_error", found.std_error)?;
    fields.set_item("european_price", found.early.map(|early| early.european))?;
    fields.set_item("exercise_now", found.early.map(|early| early.exercise_now))?;
    fields.set_item("notes", pyo3::types::PyTuple::new(py, found.notes.iter().map(|note| note.text()))?)?;
    if detail != Detail::Price {
        let array = |values: &[f64]| PyArray1::from_slice(py, values);
        fields.set_item("deltas", array(&found.deltas))?;
        fields.set_item("gammas", greeks.map(|greeks| array(&greeks.gammas)))?;
        fields.set_item("vegas", greeks.map(|greeks| array(&greeks.vegas)))?;
        fields.set_item("theta", greeks.map(|greeks| greeks.theta))?;
        fields.set_item("rho", greeks.map(|greeks| greeks.rho))?;
        fields.set_item("cega", greeks.map(|greeks| greeks.cega))?;
        let crossed = (!found.cross_gammas.is_empty()).then(|| rows::square(py, &found.cross_gammas));
        fields.set_item("cross_gammas", crossed.transpose()?)?;
    }
    Ok(fields)
}

#[pyclass(frozen)]
struct Engine(Pricer);

#[pymethods]
impl Engine {
    #[new]
    fn new(model: &[u8]) -> PyResult<Self> {
        Pricer::from_bytes(model).map(Self).map_err(refused)
    }

    fn family(&self) -> &'static str {
        self.0.model().family.name()
    }

    fn value<'py>(
        &self,
        option: &Bound<'py, PyAny>,
        method: &str,
        tolerance: Option<&Bound<PyAny>>,
        detail: usize,
    ) -> PyResult<Bound<'py, PyDict>> {
        let (request, record) = (request(method, tolerance)?, option::record(option)?);
        let (detail, is_long) =
            ([Detail::Price, Detail::Greeks, Detail::CrossGammas][detail % 3], record.exercise.is_early());
        let value = || self.0.value(&record.validate()?, request, detail);
        let found = option
            .py()
            .detach(|| if is_long { threads::pool().map(|pool| pool.install(value)) } else { Ok(value()) });
        fields(option.py(), found?.map_err(refused)?, detail)
    }

    fn implied_correlation(
        &self,
        option: &Bound<PyAny>,
        price: &Bound<PyAny>,
        tolerance: Option<&Bound<PyAny>>,
    ) -> PyResult<f64> {
        let (record, price) = (option::record(option)?, option::number("price", price)?);
        let tolerance = request("auto", tolerance)?.tolerance;
        option.py().detach(|| self.0.implied_correlation(record, price, tolerance)).map_err(refused)
    }

    #[expect(clippy::too_many_arguments, reason = "the package alone calls it")]
    fn batch(
        &self,
        shared: &Bound<PyAny>,
        columns: std::collections::HashMap<String, PyReadonlyArray2<f64>>,
        assets: usize,
        first: usize,
        method: &str,
        tolerance: Option<&Bound<PyAny>>,
        outputs: Outputs,
    ) -> PyResult<Remarks> {
        let (request, record) = (request(method, tolerance)?, option::record(shared)?);
        rows::batch(shared.py(), &self.0, request, record, &columns, [assets, first], outputs)
    }

    fn ladder(
        &self,
        option: &Bound<PyAny>,
        rungs: PyReadonlyArray1<f64>,
        are_strikes: bool,
        method: &str,
        tolerance: Option<&Bound<PyAny>>,
        outputs: Outputs,
    ) -> PyResult<Remarks> {
        let (request, rungs) = (request(method, tolerance)?, rungs.as_slice()?);
        let trade = option::record(option)?.validate().map_err(refused)?;
        rows::fill(option.py(), &self.0, outputs, trade.fits_columns(), &|pricer, rows, greeks| {
            let own = &rungs[rows.clone()];
            let own = if are_strikes { Rungs::Strikes(own) } else { Rungs::SpotFactors(own) };
            rows::counted_from(rows.start, true, pricer.ladder(&trade, own, request, greeks))
        })
    }
}

/// The number of the option's assets, once it has been checked.
#[pyfunction]
fn count_assets(option: &Bound<PyAny>) -> PyResult<usize> {
    Ok(option::record(option)?.validate().map_err(refused)?.assets())
}

#[pyfunction]
fn implied_vol(option: &Bound<PyAny>, price: &Bound<PyAny>) -> PyResult<f64> {
    pricer::implied_vol(option::record(option)?, option::number("price", price)?).map_err(refused)
}

#[pyfunction]
fn nearest_correlation<'py>(option: &Bound<'py, PyAny>) -> PyResult<Bound<'py, numpy::PyArray2<f64>>> {
    let matrix = match option::record(option)?.correlation {
        Some(CorrelationForm::Matrix(matrix)) => matrix,
        _ => Vec::new(),
    };
    rows::square(option.py(), &option.py().detach(|| market::nearest_correlation(&matrix)).map_err(refused)?)
}

#[pyfunction]
fn kind_code(text: &str) -> PyResult<f64> {
    text.parse().map(Kind::code).map_err(refused)
}

#[pyfunction]
fn check_assets(assets: usize) -> PyResult<()> {
    pricer_wasm::record::check_assets("spots", assets).map_err(refused)
}

#[pyfunction]
fn shipped_model<'py>(py: Python<'py>, name: &str) -> Option<Bound<'py, PyBytes>> {
    MODELS.get_file(format!("{name}.bin")).map(|file| PyBytes::new(py, file.contents()))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    let names = MODELS.files().filter_map(|file| file.path().file_stem()?.to_str());
    module.add("MODELS", Vec::from_iter(names))?;
    module.add("SOURCES", Source::ALL.map(Source::name))?;
    module.add("MAX_MODEL_BYTES", MAX_MODEL_BYTES)?;
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Engine>()?;
    module.add_function(wrap_pyfunction!(check_assets, module)?)?;
    module.add_function(wrap_pyfunction!(count_assets, module)?)?;
    module.add_function(wrap_pyfunction!(implied_vol, module)?)?;
    module.add_function(wrap_pyfunction!(kind_code, module)?)?;
    module.add_function(wrap_pyfunction!(nearest_correlation, module)?)?;
    module.add_function(wrap_pyfunction!(shipped_model, module)?)
}

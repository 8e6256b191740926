//! `deep_basket._native`. Conversion only: `_native.pyi` has its types, and the package its docs.

#![forbid(unsafe_code)]

mod books;
mod markets;
mod option;
mod plain;
mod rows;
mod threads;

use include_dir::{Dir, include_dir};
use numpy::{PyArray1, PyReadonlyArray1, PyReadonlyArray2, PyUntypedArrayMethods};
use pricer_core::contract::{Kind, Outcomes};
use pricer_core::error::{Error, Naming};
use pricer_core::market::{self, CorrelationForm};
use pricer_core::model::{MAX_MODEL_BYTES, Model};
use pricer_core::pricer::{self, Detail, Pricer, Request, Rungs, Source, Tolerance, Valuation};
use pricer_core::record::{Field, Record};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};
use pyo3::types::{PyBytes, PyTuple};
use rows::{Outputs, Remarks};

/// The system's takes a sixth of a single call's time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

static MODELS: Dir = include_dir!("$CARGO_MANIFEST_DIR/../../web/pkg/models");

pyo3::import_exception!(deep_basket._errors, PricingError);

/// An error's kind, its field and its message.
fn parts(error: &Error) -> (&'static str, String, String) {
    (error.kind.name(), error.field.name(Naming::Python).into(), error.message(Naming::Python))
}

fn refused(error: Error) -> PyErr {
    PricingError::new_err(parts(&error))
}

fn checked_tolerance(given: Option<&Bound<PyAny>>) -> PyResult<Option<Tolerance>> {
    given.map(|given| Tolerance::new(option::number("tolerance", given)?).map_err(refused)).transpose()
}

/// The words for `method` and for `sticky`.
type Choices = (PyBackedStr, PyBackedStr);

fn request((method, sticky): Choices, tolerance: Option<&Bound<PyAny>>) -> PyResult<Request> {
    let (method, sticky) = (method.parse().map_err(refused)?, sticky.parse().map_err(refused)?);
    Ok(Request { method, tolerance: checked_tolerance(tolerance)?, sticky })
}

/// Whether the `record` may be priced on paths, which are shared among the cores.
fn is_long(record: &Record) -> bool {
    record.exercise.is_early() || record.kind == Kind::Note || record.terms.get(Field::Barrier).is_some()
}

fn outcomes<'py>(py: Python<'py>, found: &Outcomes) -> PyResult<Bound<'py, PyAny>> {
    let (autocall, coupon) = (PyTuple::new(py, &found.autocall)?, PyTuple::new(py, &found.coupon)?);
    py.import("deep_basket._results")?.call_method1("Outcomes", (autocall, coupon, found.loss, found.life))
}

/// The fields of a `Price`, in order. If Greeks were asked for, a pair: those, and the ones that `Greeks` adds.
fn fields<'py>(
    option: &Bound<'py, PyAny>,
    found: Valuation,
    detail: Detail,
) -> PyResult<Bound<'py, PyTuple>> {
    let (py, id) =
        (option.py(), option.call_method1(intern!(option.py(), "get"), (intern!(option.py(), "id"),))?);
    let notes = PyTuple::new(py, found.notes.iter().map(|note| note.text()))?;
    let (european, now) = found.early.map(|early| (early.european, early.exercise_now)).unzip();
    let price = (
        found.price,
        found.error_bar,
        found.implied_vol,
        found.source.name(),
        found.std_error,
        european,
        now,
        notes,
        id,
        found.outcomes.as_ref().map(|found| outcomes(py, found)).transpose()?,
    );
    if detail == Detail::Price {
        return price.into_pyobject(py);
    }
    let (array, greeks) = (|values: &[f64]| PyArray1::from_slice(py, values), found.greeks.as_ref());
    let (gammas, vegas) = greeks.map(|greeks| (array(&greeks.gammas), array(&greeks.vegas))).unzip();
    let [theta, rho, cega] =
        greeks.map_or([None; 3], |greeks| [greeks.theta, greeks.rho, greeks.cega].map(Some));
    let crossed =
        (!found.cross_gammas.is_empty()).then(|| rows::square(py, &found.cross_gammas)).transpose()?;
    (price, (array(&found.deltas), gammas, vegas, theta, rho, cega, crossed)).into_pyobject(py)
}

#[pyclass(frozen)]
struct Engine(Pricer);

#[pymethods]
impl Engine {
    #[new]
    fn new(files: Vec<PyBackedBytes>) -> PyResult<Self> {
        let models: Result<Vec<_>, _> = files.iter().map(|file| Model::from_bytes(file)).collect();
        let mut models = models.map_err(refused)?;
        if !models.iter().any(|model| model.family.prices_baskets()) {
            let market = MODELS.get_file("market.bin").map_or(&[][..], |file| file.contents());
            models.push(Model::from_bytes(market).map_err(refused)?);
        }
        Pricer::with_models(models).map(Self).map_err(refused)
    }

    fn family(&self) -> &'static str {
        self.0.model().family.name()
    }

    fn value<'py>(
        &self,
        option: &Bound<'py, PyAny>,
        choices: Choices,
        tolerance: Option<&Bound<PyAny>>,
        detail: usize,
    ) -> PyResult<Bound<'py, PyTuple>> {
        let (request, record) = (request(choices, tolerance)?, option::record(option)?);
        let detail = [Detail::Price, Detail::Greeks, Detail::CrossGammas][detail % 3];
        let found = threads::detached(option.py(), is_long(&record), || {
            self.0.value(&record.validate()?, request, detail)
        });
        fields(option, found?.map_err(refused)?, detail)
    }

    fn solve(
        &self,
        option: &Bound<PyAny>,
        term: &Bound<PyAny>,
        price: &Bound<PyAny>,
        choices: Choices,
        tolerance: Option<&Bound<PyAny>>,
    ) -> PyResult<(f64, f64)> {
        let (request, record) = (request(choices, tolerance)?, option::record(option)?);
        let term = Field::solvable_named(&term.str()?.to_string_lossy()).map_err(refused)?;
        let price = option::number("price", price)?;
        // The term may be the one that gives the record a barrier, so the record cannot say if the work is long.
        let found = threads::detached(option.py(), true, || self.0.solve_for(record, term, price, request));
        found?.map(|found| (found.value, found.error_bar)).map_err(refused)
    }

    fn implied_correlation(
        &self,
        option: &Bound<PyAny>,
        price: &Bound<PyAny>,
        tolerance: Option<&Bound<PyAny>>,
    ) -> PyResult<f64> {
        let (record, price) = (option::record(option)?, option::number("price", price)?);
        let tolerance = checked_tolerance(tolerance)?;
        threads::detached(option.py(), is_long(&record), || {
            self.0.implied_correlation(record, price, tolerance)
        })?
        .map_err(refused)
    }

    #[expect(clippy::too_many_arguments, reason = "the package alone calls it")]
    fn batch(
        &self,
        shared: &Bound<PyAny>,
        columns: std::collections::HashMap<String, PyReadonlyArray2<f64>>,
        assets: usize,
        first: usize,
        choices: Choices,
        tolerance: Option<&Bound<PyAny>>,
        outputs: Outputs,
    ) -> PyResult<Remarks> {
        let (request, record) = (request(choices, tolerance)?, option::record(shared)?);
        rows::batch(shared.py(), &self.0, request, record, &columns, [assets, first], outputs)
    }

    fn ladder(
        &self,
        option: &Bound<PyAny>,
        rungs: PyReadonlyArray1<f64>,
        are_strikes: bool,
        choices: Choices,
        tolerance: Option<&Bound<PyAny>>,
        outputs: Outputs,
    ) -> PyResult<Remarks> {
        let (request, rungs) = (request(choices, tolerance)?, rungs.as_slice()?);
        let trade = option::record(option)?.validate().map_err(refused)?;
        let rungs = if are_strikes { Rungs::Strikes(rungs) } else { Rungs::SpotFactors(rungs) };
        rows::fill(option.py(), &self.0, outputs, rows::Blocks::One, &|pricer, _, greeks| {
            pricer.ladder(&trade, rungs, request, greeks)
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

/// Each row holds one text, as numpy does: in code points, padded with zeros. One that names no kind gets zero.
#[pyfunction]
fn kind_codes<'py>(texts: PyReadonlyArray2<'py, u32>) -> PyResult<Bound<'py, PyArray1<f64>>> {
    let mut known: Vec<(&[u32], f64)> = Vec::new();
    let code = |points| {
        if let Some(&(_, code)) =
            known.iter().take(Kind::ALL.len() * 4).find(|(other, _)| other.iter().eq(points))
        {
            return code;
        }
        let text = String::from_iter(<[u32]>::iter(points).filter_map(|&point| char::from_u32(point)));
        known.push((points, text.trim_end_matches('\0').parse().map_or(0.0, Kind::code)));
        known[known.len() - 1].1
    };
    Ok(PyArray1::from_iter(texts.py(), texts.as_slice()?.chunks(texts.shape()[1].max(1)).map(code)))
}

#[pyfunction]
fn check_assets(assets: usize) -> PyResult<()> {
    pricer_core::record::check_assets("spots", assets).map_err(refused)
}

#[pyfunction]
fn shipped_model<'py>(py: Python<'py>, name: &str) -> Option<Bound<'py, PyBytes>> {
    MODELS.get_file(format!("{name}.bin")).map(|file| PyBytes::new(py, file.contents()))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    let names = MODELS.files().filter_map(|file| file.path().file_name()?.to_str()?.strip_suffix(".bin"));
    module.add("MODELS", Vec::from_iter(names))?;
    module.add("SOURCES", Source::ALL.map(Source::name))?;
    module.add("MAX_MODEL_BYTES", MAX_MODEL_BYTES)?;
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("MAX_FILE_BYTES", pricer_books::book::sheet::MAX_BYTES)?;
    module.add_class::<Engine>()?;
    module.add_class::<books::Book>()?;
    module.add_function(wrap_pyfunction!(books::workbook, module)?)?;
    module.add_function(wrap_pyfunction!(markets::build_market, module)?)?;
    module.add_function(wrap_pyfunction!(markets::market_text, module)?)?;
    module.add_function(wrap_pyfunction!(markets::read_market, module)?)?;
    module.add_function(wrap_pyfunction!(check_assets, module)?)?;
    module.add_function(wrap_pyfunction!(count_assets, module)?)?;
    module.add_function(wrap_pyfunction!(implied_vol, module)?)?;
    module.add_function(wrap_pyfunction!(kind_code, module)?)?;
    module.add_function(wrap_pyfunction!(kind_codes, module)?)?;
    module.add_function(wrap_pyfunction!(nearest_correlation, module)?)?;
    module.add_function(wrap_pyfunction!(shipped_model, module)?)
}

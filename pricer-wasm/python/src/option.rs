//! The option record from Python's objects.

use crate::refused;
use numpy::{PyArrayDyn, PyArrayMethods, PyUntypedArrayMethods};
use pricer_core::error::ErrorKind::{InvalidInput, Limit};
use pricer_core::record::{Datum, Record};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyMapping, PyRange, PyString, PyTuple};

/// No field is nested this deeply, though a list that holds itself is.
const MOST_DEPTH: usize = 8;

/// No field holds this many values. More are refused before they are copied.
const MOST_VALUES: usize = 1 << 22;

pub fn record(option: &Bound<PyAny>) -> PyResult<Record> {
    let Ok(mapping) = option.cast::<PyMapping>() else {
        let cause = format!("the option is {}", described(option)?);
        return Err(refused(InvalidInput.at("option", cause, "give a dict")));
    };
    let entries = entries(mapping)?;
    let (mut fields, mut has_labels) = (Vec::with_capacity(entries.len()), false);
    for (key, value) in &entries {
        let name = key.to_string_lossy();
        let mut reader = Reader::new(&name);
        let datum = reader.datum(value, 0)?;
        has_labels |= reader.has_labels;
        fields.push((name, datum));
    }
    if has_labels {
        option.py().import("deep_basket._labels")?.call_method1("check_labels", (option,))?;
    }
    Record::read(fields).map_err(refused)
}

/// Any `value` as plain data. An error names the `field`.
pub fn datum(field: &str, value: &Bound<PyAny>) -> PyResult<Datum> {
    Reader::new(field).datum(value, 0)
}

/// An argument that must be one number.
pub fn number(field: &str, value: &Bound<PyAny>) -> PyResult<f64> {
    match Reader::new(field).datum(value, 0)? {
        Datum::Number(number) => Ok(number),
        other => {
            Err(refused(InvalidInput.at(field, format!("{field} is {}", other.described()), "give a number")))
        }
    }
}

/// A mapping's keys as text, with its values. They are taken first, since reading one may run code that changes the
/// mapping.
fn entries<'py>(mapping: &Bound<'py, PyMapping>) -> PyResult<Vec<(Bound<'py, PyString>, Bound<'py, PyAny>)>> {
    let pairs = match mapping.cast::<PyDict>() {
        Ok(dict) => Vec::from_iter(dict),
        Err(_) => Vec::from_iter(PyDict::from_sequence(mapping.items()?.as_any())?),
    };
    let named = |(key, value): (Bound<'py, PyAny>, _)| {
        Ok((key.cast_into_exact().or_else(|other| other.into_inner().str())?, value))
    };
    pairs.into_iter().map(named).collect()
}

/// A list's numbers, if it holds nothing but floats. Most of an option is such lists.
fn floats(list: &Bound<PyList>) -> Option<Vec<f64>> {
    let mut numbers = Vec::with_capacity(list.len().min(MOST_VALUES));
    for item in list {
        numbers.push(item.cast_exact::<PyFloat>().ok()?.value());
    }
    Some(numbers)
}

fn described(value: &Bound<PyAny>) -> PyResult<String> {
    Ok(format!("of type {}", value.get_type().name()?))
}

struct Reader<'a> {
    field: &'a str,
    /// The values that it may still take.
    room: usize,
    /// Whether it has met a pandas object.
    has_labels: bool,
}

impl<'a> Reader<'a> {
    fn new(field: &'a str) -> Self {
        Self { field, room: MOST_VALUES, has_labels: false }
    }

    fn datum(&mut self, value: &Bound<PyAny>, depth: usize) -> PyResult<Datum> {
        if value.is_exact_instance_of::<PyFloat>() || value.is_exact_instance_of::<PyInt>() {
            return self.scalar(value);
        }
        if let Ok(list) = value.cast::<PyList>()
            && let Some(numbers) = floats(list)
        {
            return self.take(numbers.len()).map(|()| Datum::List(numbers));
        }
        // A subclass may hide some of its numbers, as a masked array does.
        if let Ok(array) = value.cast_exact::<PyArrayDyn<f64>>()
            && matches!(array.ndim(), 1 | 2)
            && array.is_c_contiguous()
            && array.is_aligned()
        {
            self.take(array.len())?;
            return Ok(match *array.shape() {
                [rows, columns] if columns > 0 => Datum::Rows(vec![columns; rows], array.to_vec()?),
                _ => Datum::List(array.to_vec()?),
            });
        }
        if let Ok(text) = value.cast::<PyString>() {
            return Ok(Datum::Text(text.to_string_lossy().into()));
        }
        if value.is_none() {
            return Ok(Datum::Null);
        }
        if let Ok(flag) = value.cast::<PyBool>() {
            return Ok(Datum::Flag(flag.is_true()));
        }
        if depth > MOST_DEPTH {
            return described(value).map(Datum::Other);
        }
        if value.is_instance_of::<PyList>()
            || value.is_instance_of::<PyTuple>()
            || value.is_instance_of::<PyRange>()
        {
            self.take(value.len()?)?;
            let mut items = Vec::with_capacity(value.len()?);
            for item in value.try_iter()? {
                items.push(self.datum(&item?, depth + 1)?);
            }
            return Ok(Datum::list(items));
        }
        if value.hasattr("__array__")? {
            self.has_labels |= value.hasattr("iloc")?;
            let array = value.py().import("numpy")?.call_method1("asanyarray", (value,))?;
            // A span of time would pass for its count of nanoseconds.
            if !"bfiuOUT".contains(array.getattr("dtype")?.getattr("kind")?.extract::<char>()?) {
                return Ok(Datum::Other(format!("of dtype {}", array.getattr("dtype")?)));
            }
            self.take(array.getattr("size")?.extract()?)?;
            let plain = array.call_method0("tolist")?;
            return if plain.get_type().is(value.get_type()) {
                self.scalar(value)
            } else {
                self.datum(&plain, depth + 1)
            };
        }
        if let Ok(mapping) = value.cast::<PyMapping>() {
            self.take(mapping.len()?)?;
            let mut read = Vec::new();
            for (key, item) in entries(mapping)? {
                read.push((key.to_string_lossy().into(), self.datum(&item, depth + 1)?));
            }
            return Ok(Datum::Object(read));
        }
        self.scalar(value)
    }

    fn scalar(&self, value: &Bound<PyAny>) -> PyResult<Datum> {
        value.extract().map(Datum::Number).or_else(|_: PyErr| described(value).map(Datum::Other))
    }

    fn take(&mut self, count: usize) -> PyResult<()> {
        let cause = || format!("{} has more than {MOST_VALUES} values", self.field);
        let refusal = || refused(Limit.at(self.field, cause(), "give one option, or use price_batch"));
        self.room = self.room.checked_sub(count).ok_or_else(refusal)?;
        Ok(())
    }
}

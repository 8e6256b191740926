//! Options with known values: read from a file, or drawn and priced by the reference pricer.

use anyhow::{Context, Result, ensure};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::MultiGzDecoder;
use pricer_core::pricer::{Detail, Method, Pricer, Request, Tolerance};
use pricer_core::record::Record;
use pricer_core::route::{Plan, Trade};
use serde::Deserialize;
use serde_json::Value;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

/// The most text in a file of cases, once unpacked.
const MAX_BYTES: u64 = 256 << 20;

/// A file's prices are taken to be rounded to the most digits that any of them has, and to no fewer than this.
const LEAST_DIGITS: i32 = 7;

/// The tolerance of the reference for early exercise: on one asset, on two, and on more.
const EARLY_TOLERANCES: [f64; 3] = [1e-6, 1e-4, 3e-4];

/// An option's true value. The Greeks may be empty, or those of the first assets alone.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Expected {
    pub price: f64,
    #[serde(default)]
    pub std_error: f64,
    #[serde(default)]
    pub deltas: Vec<f64>,
    #[serde(default)]
    pub gammas: Vec<f64>,
    #[serde(default)]
    pub vegas: Vec<f64>,
    /// The chance that a note is called, on any of its dates.
    pub chance_of_autocall: Option<f64>,
    /// The most that the price was moved when its file was written, as a share of the price.
    #[serde(skip)]
    pub rounding: f64,
    pub(super) first_delta: Option<f64>,
    pub(super) first_vega: Option<f64>,
}

/// The default method's price at a much finer tolerance than the one that is measured.
#[derive(Clone, Copy, Debug)]
pub struct Finer {
    pub price: f64,
    pub error_bar: f64,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub option: Trade,
    pub expected: Expected,
    /// The price by Ju's closed form, if the file gives it.
    pub ju: Option<f64>,
    /// A second price to compare with, where the expected one is noisy.
    pub finer: Option<Finer>,
}

/// The case for `record`, by the pricer's reference method.
pub fn draw(pricer: &Pricer, record: Record) -> Result<Case> {
    let option = record.validate()?;
    // With early exercise, the reference stops at a tolerance, and its error is more than its sampling noise.
    let is_early = matches!(option.plan(), Plan::Early);
    let tolerance =
        is_early.then(|| Tolerance::new(EARLY_TOLERANCES[option.assets().min(3) - 1])).transpose()?;
    let exact = pricer.value(&option, Request::new(Method::Reference, tolerance), Detail::Greeks)?;
    let (gammas, vegas) = exact.greeks.map(|greeks| (greeks.gammas, greeks.vegas)).unwrap_or_default();
    let std_error = if is_early { exact.error_bar / 3.0 } else { exact.std_error.unwrap_or(0.0) };
    Ok(Case {
        option,
        expected: Expected {
            price: exact.price,
            std_error,
            deltas: exact.deltas,
            gammas,
            vegas,
            ..Expected::default()
        },
        ju: None,
        finer: None,
    })
}

/// A file with one `{"option": ..., "expected": {"price": ...}}` per line, gzipped or not.
pub fn read(path: &Path) -> Result<Vec<Case>> {
    let text = unpack(path).with_context(|| format!("cannot read {}", path.display()))?;
    let lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    let case = |(line, number): (&str, usize)| {
        parse(line).with_context(|| format!("{} line {number}", path.display()))
    };
    let mut cases: Vec<Case> = lines.map(case).collect::<Result<_>>()?;
    ensure!(!cases.is_empty(), "{} holds no cases", path.display());
    let digits = cases.iter().map(|case| digits(case.expected.price)).fold(LEAST_DIGITS, i32::max);
    cases.iter_mut().for_each(|case| case.expected.rounding = 5.0 * 0.1f64.powi(digits));
    Ok(cases)
}

/// The significant digits with which a `price` is written.
fn digits(price: f64) -> i32 {
    format!("{price:e}").chars().take_while(|&letter| letter != 'e').filter(char::is_ascii_digit).count()
        as i32
}

fn unpack(path: &Path) -> Result<String> {
    let mut file = BufReader::new(File::open(path)?);
    let gzipped = file.fill_buf()?.starts_with(&[0x1f, 0x8b]);
    let bytes: Box<dyn Read> = if gzipped { Box::new(MultiGzDecoder::new(file)) } else { Box::new(file) };
    let mut text = String::new();
    DecodeReaderBytesBuilder::new()
        .strip_bom(true)
        .build(bytes)
        .take(MAX_BYTES + 1)
        .read_to_string(&mut text)?;
    ensure!(text.len() as u64 <= MAX_BYTES, "it holds more than {} MiB; split it", MAX_BYTES >> 20);
    Ok(text)
}

fn parse(line: &str) -> Result<Case> {
    #[derive(Deserialize)]
    struct Row {
        option: Value,
        expected: Expected,
        ju: Option<f64>,
    }
    let Row { option, mut expected, ju } =
        serde_json::from_str(line).context("a case is {\"option\": ..., \"expected\": {\"price\": ...}}")?;
    let option = crate::json::record(&option)?.validate()?;
    let fits = |greeks: &[f64]| greeks.is_empty() || greeks.len() == option.assets();
    ensure!(
        fits(&expected.deltas) && fits(&expected.gammas) && fits(&expected.vegas),
        "give each expected Greek once per asset"
    );
    for (each, first) in
        [(&mut expected.deltas, expected.first_delta), (&mut expected.vegas, expected.first_vega)]
    {
        each.extend(first.filter(|_| each.is_empty()));
    }
    Ok(Case { option, expected, ju, finer: None })
}

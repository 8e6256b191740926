//! Arguments that are fractions: `0.05` or `5%`, and ranges of them.

use anyhow::{Context, Result};

pub fn fraction(text: &str) -> Result<f64> {
    // Moving the decimal point in the text keeps 7% exactly equal to 0.07.
    let plain = text.trim().strip_suffix('%').map_or(text.trim().into(), |percent| format!("{percent}e-2"));
    plain.parse().ok().filter(|value: &f64| value.is_finite()).context("give a number, such as 0.05 or 5%")
}

/// `LOW:HIGH`.
pub fn range(text: &str) -> Result<[f64; 2]> {
    let (low, high) = text.split_once(':').context("give a range, such as 0.2:0.4")?;
    Ok([fraction(low)?, fraction(high)?])
}

/// `LOW:HIGH` or `NAME=LOW:HIGH`.
pub fn named_range(text: &str) -> Result<(Option<String>, [f64; 2])> {
    let (name, ends) = text.rsplit_once('=').map_or((None, text), |(name, ends)| (Some(name.into()), ends));
    Ok((name, range(ends)?))
}

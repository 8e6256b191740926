//! The arguments that say how a file's dates, numbers and columns are written, which several commands share.

use crate::books::Reading;
use anyhow::{Context, Result};
use encoding_rs::Encoding;
use pricer_books::book::sheet::{DateOrder, Decimal, Settings};

/// The heading of these arguments in a command's help.
pub const READING: &str = "Reading the files";

#[derive(clap::Args)]
pub struct ReadingChoice {
    /// How to read a date such as 03/04/2027
    #[arg(long, value_name = "dmy|mdy|ymd", help_heading = READING)]
    date_order: Option<DateOrder>,
    /// How to read a number such as 1,250: which mark comes before the decimals
    #[arg(long, value_name = "point|comma", help_heading = READING)]
    decimal: Option<Decimal>,
    /// For text that is neither UTF-8 nor UTF-16, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = READING)]
    encoding: Option<&'static Encoding>,
    /// What a column holds, such as "Side=side", "Yield=dividend (%)", "Best offer=ask" or "#3=ignore"; may be repeated
    #[arg(long, value_name = "HEADING=MEANING", value_parser = mapping, help_heading = READING)]
    column: Vec<(String, String)>,
}

impl ReadingChoice {
    pub fn reading(&self) -> Reading {
        let Self { date_order, decimal, encoding, .. } = *self;
        let settings = Settings { date_order, decimal, columns: self.column.clone(), ..Settings::default() };
        Reading { settings, encoding, show_columns: false }
    }
}

fn mapping(text: &str) -> Result<(String, String)> {
    let (heading, meaning) =
        text.rsplit_once('=').context("give a heading, \"=\", and what its column holds")?;
    Ok((heading.into(), meaning.into()))
}

fn encoding(name: &str) -> Result<&'static Encoding> {
    let numbered = || codepage::to_encoding(name.trim_start_matches("cp").parse().ok()?);
    (Encoding::for_label_no_replacement(name.as_bytes()).or_else(numbered))
        .context("no encoding has this name; give one such as windows-1251, gbk or cp932")
}

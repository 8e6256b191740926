//! What the pricer says when it cannot answer: the kind of fault, the field, the cause and the remedy.

mod mark;
mod phrase;

pub use mark::Mark;
pub use phrase::{Naming, Part, Phrase, Setting};

use std::fmt;

/// The result of anything that takes a user's input.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The kinds of fault that a caller can tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input makes no sense.
    InvalidInput,
    /// The input is past a stated limit.
    Limit,
    /// No volatility or correlation explains a quote.
    NoSolution,
    /// The network does not cover this option, or cannot meet the tolerance.
    OutOfDomain,
    /// Each part of the option is known, but not their combination.
    Unsupported,
    /// A model file cannot be used.
    BadModel,
}

impl ErrorKind {
    /// The kind's name in JSON and in JS.
    pub fn name(self) -> &'static str {
        match self {
            Self::InvalidInput => "invalid-input",
            Self::Limit => "limit",
            Self::NoSolution => "no-solution",
            Self::OutOfDomain => "out-of-domain",
            Self::Unsupported => "unsupported",
            Self::BadModel => "bad-model",
        }
    }

    /// An error of this kind.
    #[cold]
    pub fn at(self, field: impl Into<Part>, cause: impl Into<Phrase>, remedy: impl Into<Phrase>) -> Error {
        Error {
            kind: self,
            field: field.into(),
            cause: cause.into(),
            remedy: remedy.into(),
            settled_by: None,
        }
    }
}

/// A refusal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// What sort of fault it is.
    pub kind: ErrorKind,
    /// The record's field, such as `vols`, or a setting.
    pub field: Part,
    /// What is wrong, with the field and its value.
    pub cause: Phrase,
    /// What to do.
    pub remedy: Phrase,
    /// A setting that would carry out the remedy, which only some calls have and so may offer.
    pub settled_by: Option<Setting>,
}

impl Error {
    /// A sentence that stands alone, in a front end's terms.
    pub fn message(&self, naming: Naming) -> String {
        self.sentence().text(naming)
    }

    /// The cause, and then the remedy.
    pub fn sentence(&self) -> Phrase {
        crate::phrase![self.cause.clone(), "; ", self.remedy.clone()]
    }

    /// The same error, with `context` before its cause.
    pub fn after(self, context: impl Into<Phrase>) -> Self {
        Self { cause: context.into().then(self.cause), ..self }
    }
}

/// The message, with settings named as flags.
impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.message(Naming::Flags))
    }
}

impl std::error::Error for Error {}

/// A number as a message shows it: about ten significant digits, and no trailing zeros.
pub struct Figure(pub f64);

impl fmt::Display for Figure {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let size = self.0.abs();
        if size == 0.0 || !size.is_finite() {
            write!(out, "{}", self.0)
        } else if (1e-6..1e10).contains(&size) {
            let scale = 10f64.powi(9 - size.log10().floor() as i32);
            write!(out, "{}", (self.0 * scale).round() / scale)
        } else {
            write!(out, "{:e}", self.0)
        }
    }
}

/// A user's text as a message shows it: in quotes, cut short if it is long, and with no control
/// character that a terminal would obey.
pub struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut rest = self.0.chars().map(|c| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c });
        let shown: String = rest.by_ref().take(60).collect();
        write!(out, "\"{shown}{}\"", if rest.next().is_some() { "..." } else { "" })
    }
}

//! The `--method` and `--tolerance` arguments, which several commands share.

use super::fraction::fraction;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use pricer_core::pricer::{Method, Request, Tolerance};

#[derive(clap::Args)]
pub struct ToleranceChoice {
    /// The error to accept, as a share of each option's size [default: 0.0001, one basis point; 0.001 for a digital, early exercise, a barrier or a note]
    #[arg(long, value_name = "SHARE", value_parser = tolerance, allow_hyphen_values = true)]
    pub tolerance: Option<Tolerance>,
}

#[derive(clap::Args)]
pub struct MethodChoice {
    /// auto takes the quickest method whose error bar is within the tolerance
    #[arg(long, default_value = "auto", value_parser = methods())]
    method: Method,
    #[command(flatten)]
    tolerance: ToleranceChoice,
}

impl MethodChoice {
    pub fn request(&self) -> Request {
        Request { method: self.method, tolerance: self.tolerance.tolerance }
    }
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::NAMES).try_map(|name| name.parse::<Method>())
}

pub fn tolerance(text: &str) -> anyhow::Result<Tolerance> {
    Ok(Tolerance::new(fraction(text)?)?)
}

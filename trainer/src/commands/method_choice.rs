//! The `--method`, `--tolerance` and `--sticky` arguments, which several commands share.

use super::fraction::fraction;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use pricer_core::market::Sticky;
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
    /// What a smile or a surface holds as the spot moves: the volatility at each strike / forward, or at each strike
    #[arg(long, default_value = "moneyness", value_parser = stickies())]
    sticky: Sticky,
}

impl MethodChoice {
    pub fn request(&self) -> Request {
        Request { method: self.method, tolerance: self.tolerance.tolerance, sticky: self.sticky }
    }
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::NAMES).try_map(|name| name.parse::<Method>())
}

fn stickies() -> impl TypedValueParser<Value = Sticky> {
    PossibleValuesParser::new(Sticky::NAMES).try_map(|name| name.parse::<Sticky>())
}

pub fn tolerance(text: &str) -> anyhow::Result<Tolerance> {
    Ok(Tolerance::new(fraction(text)?)?)
}

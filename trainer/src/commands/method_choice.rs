//! The `--method` argument, which several commands share.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use pricer_wasm::pricer::Method;

#[derive(clap::Args)]
pub struct MethodChoice {
    /// auto takes the network where it is trusted, and the reference pricer elsewhere
    #[arg(long, default_value = "auto", value_parser = methods())]
    pub method: Method,
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(["auto", "network", "reference", "monte-carlo"])
        .try_map(|name| name.parse::<Method>())
}

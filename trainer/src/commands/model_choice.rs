//! The `--model` argument, which several commands share.

use anyhow::Result;
use pricer_core::pricer::Pricer;

#[derive(clap::Args)]
pub struct ModelChoice {
    /// A shipped model (market, paper-N, geometric-N) or a model file
    #[arg(long, value_name = "NAME|PATH", default_value = "market")]
    pub model: String,
}

impl ModelChoice {
    pub fn load(&self) -> Result<Pricer> {
        crate::models::load(&self.model)
    }
}

//! The `--model` argument, which several commands share.

use anyhow::Result;
use pricer_core::pricer::Pricer;

#[derive(clap::Args)]
pub struct ModelChoice {
    /// A shipped model (market, phoenix, paper-N, geometric-N) or a model file. Repeat it for the models of several notes
    #[arg(long, value_name = "NAME|PATH", default_value = "market")]
    pub model: Vec<String>,
}

impl ModelChoice {
    pub fn load(&self) -> Result<Pricer> {
        crate::models::load_all(&self.model)
    }
}

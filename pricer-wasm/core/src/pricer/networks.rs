//! Which network prices a sum.

use crate::model::Model;
use crate::model::sums::{Scope, SumNetwork};
use std::sync::LazyLock;

/// The shipped `spread` model. It is built in, so that every `market` model prices spreads with no
/// second file.
static SHIPPED_SPREADS: LazyLock<Option<SumNetwork>> = LazyLock::new(|| {
    let model = Model::from_bytes(include_bytes!("../../../../models/spread/model.bin")).ok()?;
    let (scope, errors) = model.family.scope_and_errors()?;
    Some(SumNetwork::new(scope, model.shape, &model.weights, errors))
});

/// A model's own network.
#[derive(Clone, Debug)]
pub struct Networks(pub SumNetwork);

impl Networks {
    /// The network for a sum. Spreads fall back to the built-in spread network.
    pub fn for_sum(&self, is_spread: bool) -> Option<&SumNetwork> {
        match self.0.scope() {
            Scope::Baskets if is_spread => SHIPPED_SPREADS.as_ref(),
            _ => Some(&self.0),
        }
    }
}

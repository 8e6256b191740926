//! Which network prices a sum.

use crate::model::Model;
use crate::model::market::{MarketNetwork, Scope};
use std::sync::LazyLock;

/// The shipped `spread` model. It is built in, so that every `market` model prices spreads with no
/// second file.
static SHIPPED_SPREADS: LazyLock<Option<MarketNetwork>> = LazyLock::new(|| {
    let model = Model::from_bytes(include_bytes!("../../../models/spread/model.bin")).ok()?;
    let (scope, errors) = model.family.scope_and_errors()?;
    Some(MarketNetwork::new(scope, model.shape, &model.weights, errors))
});

/// A model's own network.
#[derive(Clone, Debug)]
pub struct Networks(pub MarketNetwork);

impl Networks {
    /// Its own, unless the sum is a spread and that is for baskets alone.
    pub fn for_sum(&self, is_spread: bool) -> Option<&MarketNetwork> {
        match self.0.scope() {
            Scope::Baskets if is_spread => SHIPPED_SPREADS.as_ref(),
            _ => Some(&self.0),
        }
    }
}

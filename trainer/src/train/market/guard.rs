use crate::recipe::Market;
use pricer_wasm::model::{Model, market::TrustedDomain};
pub fn measure(_: &Market, _: &Model) -> anyhow::Result<TrustedDomain> {
    Ok(TrustedDomain::everywhere())
}

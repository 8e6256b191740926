//! A model from the network.

use super::Engine;
use crate::error::{Error, ErrorKind::BadModel};
use crate::model::MAX_MODEL_BYTES;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Response;

/// The pricer for the model that a server sent. JS starts the request, so that the model and this
/// module download side by side.
#[wasm_bindgen(js_name = readModel)]
pub async fn read_model(response: Response) -> Result<Engine, Error> {
    let fault = |cause: String| BadModel.at("model", cause);
    if !response.ok() {
        return Err(fault(format!(
            "the server answered {} for the model; check its address",
            response.status()
        )));
    }
    let length =
        response.headers().get("content-length").ok().flatten().and_then(|text| text.parse::<u64>().ok());
    if length.is_some_and(|length| length > MAX_MODEL_BYTES as u64) {
        return Err(fault(format!(
            "the model file is oversized: the limit is {} MiB",
            MAX_MODEL_BYTES >> 20
        )));
    }
    let broken = |_| fault("the model's download broke off; try again".into());
    let body = JsFuture::from(response.array_buffer().map_err(broken)?).await.map_err(broken)?;
    Engine::new(&Uint8Array::new(&body))
}

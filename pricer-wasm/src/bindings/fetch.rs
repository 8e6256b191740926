//! A model from a server.

use crate::failure::Thrown;
use js_sys::Promise;
use pricer_core::error::ErrorKind::BadModel;
use pricer_core::model::MAX_MODEL_BYTES;
use wasm_bindgen::prelude::*;
use web_sys::Response;

/// The promise of a model's bytes, unless the response's head already shows that it holds none.
/// JS starts the request, so that the model and this module download side by side.
#[wasm_bindgen(js_name = downloadModel)]
pub fn download_model(response: &Response) -> Result<Promise, Thrown> {
    let fault = |cause: &str, remedy: &str| Thrown(BadModel.at("model", cause, remedy));
    if !response.ok() {
        return Err(fault(
            &format!("the server answered {} for the model", response.status()),
            "check its address",
        ));
    }
    let length = response.headers().get("content-length").ok().flatten();
    if length.and_then(|text| text.parse::<u64>().ok()).is_some_and(|length| length > MAX_MODEL_BYTES as u64)
    {
        return Err(fault(
            "the model file is oversized",
            &format!("the limit is {} MiB", MAX_MODEL_BYTES >> 20),
        ));
    }
    response.array_buffer().map_err(|_| fault("the model's download broke off", "try again"))
}

//! How errors and panics reach JS, from every wasm module.

use crate::book::Fault;
use crate::error::{Error, Naming};
use js_sys::Array;
use std::cell::Cell;
use wasm_bindgen::prelude::*;

/// An error crosses as `[kind, field, message]`, of which JS makes a `PricingError`.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let (field, message) = (error.field.name(Naming::Js), error.message(Naming::Js));
        Array::of3(&error.kind.name().into(), &field.into(), &message.into()).into()
    }
}

/// A fault crosses as an error whose message starts with its place.
impl From<Fault> for JsValue {
    fn from(fault: Fault) -> Self {
        fault.located().into()
    }
}

thread_local! {
    static MESSAGE: Cell<Option<String>> = const { Cell::new(None) };
}

/// A panic ends in a trap, which says only `unreachable`.
#[wasm_bindgen(start)]
fn keep_panic_messages() {
    std::panic::set_hook(Box::new(|panic| MESSAGE.set(Some(panic.to_string()))));
}

/// The message and place of the last panic, once.
#[wasm_bindgen(js_name = takePanic)]
pub fn take_panic() -> Option<String> {
    MESSAGE.take()
}

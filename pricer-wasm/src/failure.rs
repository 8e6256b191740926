//! How errors and panics reach JS, from every wasm module.

use js_sys::Array;
use pricer_books::book::Fault;
use pricer_core::error::{Error, Naming, Part, Phrase};
use std::cell::Cell;
use wasm_bindgen::prelude::*;

/// An error on its way to JS.
#[derive(Debug)]
pub struct Thrown(pub Error);

impl From<Error> for Thrown {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

/// A fault crosses as an error whose message starts with its place.
impl From<Fault> for Thrown {
    fn from(fault: Fault) -> Self {
        Self(fault.located())
    }
}

/// An error crosses as `[kind, field, message, marked message]`, of which JS makes a `PricingError`.
impl From<Thrown> for JsValue {
    fn from(Thrown(error): Thrown) -> Self {
        let (field, message) = (error.field.name(Naming::Js), error.message(Naming::Js));
        let marked = marked(&error.sentence());
        Array::of4(&error.kind.name().into(), &field.into(), &message.into(), &marked.into()).into()
    }
}

/// The text of `phrase`, with a control character before each part that says what the part is: 1 for
/// words, 2 for a setting, and from 3 on the part's mark.
pub fn marked(phrase: &Phrase) -> String {
    let mut text = String::new();
    for part in phrase.parts() {
        text.push(char::from(match part {
            Part::Words(_) => 1,
            Part::Setting(_) => 2,
            Part::Marked(mark, _) => 3 + *mark as u8,
        }));
        text += part.name(Naming::Js);
    }
    text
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

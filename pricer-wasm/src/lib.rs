//! Prices European basket options with a network trained on the Black-Scholes PDE.
//!
//! An option flows one way: [`option::Record`], [`option::BasketOption`], the model's inputs, the
//! network, a [`pricer::Valuation`]. This crate does no file or network I/O outside its bindings.
//! It is the shared core of the `deep-basket` program and the JS package, which are the stable
//! interfaces; its own items may change.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod book;
pub mod error;
pub mod formula;
pub mod model;
pub mod network;
pub mod note;
pub mod number;
pub mod option;
pub mod pricer;
pub mod reference;
pub mod risk;

#[cfg(target_arch = "wasm32")]
pub mod bindings;

//! Prices options on several assets with a network trained on the Black-Scholes PDE.
//!
//! An option flows one way. A [`record::Record`] is checked once, into a [`contract::Contract`] and
//! a [`market::Market`]. The [`route`] reduces those to a [`problem::Problem`], and a method solves
//! that to give a [`pricer::Valuation`]. This crate does no I/O, and knows no spreadsheet and no JS.
//! It is the shared core of the `deep-basket` program and the JS package, which are the stable
//! interfaces; its own items may change.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod contract;
pub mod depth;
pub mod early;
pub mod error;
pub mod exact;
pub mod fields;
pub mod formula;
pub mod market;
pub mod model;
pub mod network;
pub mod number;
pub mod paths;
pub mod pricer;
pub mod problem;
pub mod record;
pub mod reference;
pub mod remark;
pub mod route;
pub mod watched;

//! What JS calls: the pricer of `pricer-core` and the books of `pricer-books`, as wasm modules.
//!
//! This crate only converts, and is empty on any other target.

#![cfg(target_arch = "wasm32")]
#![forbid(unsafe_code)]

#[cfg(not(feature = "workbooks"))]
pub mod bindings;
pub mod failure;
#[cfg(feature = "workbooks")]
mod workbook;

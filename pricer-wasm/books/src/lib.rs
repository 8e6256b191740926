//! Books of options, and their risk. This crate stands on `pricer-core`, and knows nothing of its methods.
//!
//! [`book`] reads spreadsheets into positions. [`risk`] sums a book, shocks its market, and simulates its exposure.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod book;
pub mod risk;

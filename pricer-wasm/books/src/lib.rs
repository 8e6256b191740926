//! Books of options, and their risk. This crate stands on `pricer-core`, and knows nothing of its methods.
//!
//! [`book`] reads spreadsheets into positions. A [`trade`] has names and the dates of a [`calendar`], and becomes a position in a
//! named [`market`]. [`risk`] sums a book, shocks its market, and simulates its exposure. Markets, trades and each [`report`] come
//! and go as [`plain`] data.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod book;
pub mod calendar;
pub mod market;
pub mod plain;
pub mod report;
pub mod risk;
pub mod trade;

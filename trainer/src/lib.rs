//! The `deep-basket` program: its commands, its file readers, its server and its trainer.
//!
//! The command line is the stable interface; this library exists for the program and its tests.

#![forbid(unsafe_code)]

pub mod books;
pub mod commands;
pub mod draws;
pub mod files;
pub mod json;
pub mod measure;
pub mod models;
pub mod note;
pub mod output;
pub mod recipe;
pub mod report;
pub mod server;
#[cfg(feature = "train")]
pub mod train;

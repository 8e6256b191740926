//! The commands that read books, run as a user runs them.

mod contracts;
mod damaged;
mod dated;
mod downloads;
mod exposure;
mod json;
mod markets;
mod meanings;
mod note_exposure;
mod notes;
mod price;
mod program;
mod reports;
mod saved;
mod scenarios;
mod smiles;
mod workbooks;

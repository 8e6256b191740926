//! The commands that read books, run as a user runs them.

mod contracts;
mod damaged;
mod exposure;
mod json;
mod meanings;
mod note_exposure;
mod notes;
mod price;
mod program;
mod saved;
mod scenarios;
mod smiles;
mod workbooks;

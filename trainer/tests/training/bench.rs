//! Runs the program in a folder of its own.

use pricer_core::model::Model;
use std::path::PathBuf;
use std::process::Command;
use tempfile::TempDir;

pub const PAPER: &str = include_str!("../../../tests/fixtures/paper-v1.toml");
pub const MARKET: &str = include_str!("../../../tests/fixtures/market-v1.toml");

/// A folder with `recipe.toml` in it.
pub struct Bench(pub TempDir);

impl Bench {
    pub fn new(recipe: &str) -> Self {
        let bench = Self(tempfile::tempdir().unwrap());
        std::fs::write(bench.path("recipe.toml"), recipe).unwrap();
        bench
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_deep-basket"));
        command.args(arguments.split(' ')).current_dir(self.0.path());
        command
    }

    /// All that was printed, once the status has been checked.
    #[track_caller]
    pub fn run(&self, arguments: &str, status: i32) -> String {
        let output = self.command(arguments).output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{arguments}: {printed}");
        printed
    }

    pub fn model(&self, name: &str) -> Model {
        Model::from_bytes(&std::fs::read(self.path(name)).unwrap()).unwrap()
    }
}

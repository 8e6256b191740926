//! Runs the program, and reads what it printed.

use serde_json::Value;
use std::io::Write;
use std::process::{Child, Command, Stdio};

/// A clean book: three options, of three assets, two and one.
pub const BOOK: &str = include_str!("../../../examples/books/book.csv");

/// One call on two assets.
pub const PAIR: &str = "id,strike,maturity,rate,correlation,asset,spot,weight,vol,dividend
A,100,1,0.03,0.5,Tern,80,0.5,0.3,0.01
A,,,,,Wren,120,0.5,0.2,0.01";

/// Starts the program in the project's root. `arguments` are separated by spaces.
pub fn start(arguments: &str, threads: usize) -> Child {
    Command::new(env!("CARGO_BIN_EXE_deep-basket"))
        .args(arguments.split_whitespace())
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
        .env("RAYON_NUM_THREADS", threads.to_string())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn run(arguments: &str, input: impl AsRef<[u8]>) -> Ran {
    finish(start(arguments, 2), input.as_ref())
}

pub fn finish(mut child: Child, input: &[u8]) -> Ran {
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program may refuse its input before it has read all of it.
        scope.spawn(move || stdin.write_all(input).is_ok());
        child.wait_with_output().unwrap()
    });
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { status: output.status.code().unwrap(), out, err }
}

/// Runs with `contents` in a file, whose path replaces `FILE` in `arguments`.
pub fn run_with_file(arguments: &str, contents: &str, input: &str) -> Ran {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, contents).unwrap();
    run(&arguments.replace("FILE", file.path().to_str().unwrap()), input)
}

impl Ran {
    /// The run's JSON Lines, whatever its exit status.
    pub fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The JSON Lines of a run that succeeded.
    #[track_caller]
    pub fn results(&self) -> Vec<Value> {
        assert_eq!(self.status, 0, "{self:?}");
        self.lines()
    }

    /// One numeric field of every result.
    #[track_caller]
    pub fn column(&self, field: &str) -> Vec<f64> {
        self.results().iter().map(|line| number(&line[field])).collect()
    }

    #[track_caller]
    pub fn assert_refused(&self, status: i32, mentions: &[&str]) {
        let said = mentions.iter().all(|words| self.err.contains(words));
        assert!(self.status == status && said, "wanted status {status} and {mentions:?}: {self:?}");
    }
}

#[track_caller]
pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not within {tolerance} of {expected}");
}

/// Runs with some `files` in a folder of their own. In `arguments`, `@name` is the path of the file of that name.
pub fn run_in(folder: &tempfile::TempDir, arguments: &str, files: &[(&str, &str)], input: &str) -> Ran {
    files.iter().for_each(|(name, contents)| std::fs::write(folder.path().join(name), contents).unwrap());
    run(&arguments.replace('@', &format!("{}/", folder.path().display())), input)
}

/// Runs as [`run_in`] does, in a new folder.
pub fn run_with_files(arguments: &str, files: &[(&str, &str)], input: &str) -> Ran {
    run_in(&tempfile::tempdir().unwrap(), arguments, files, input)
}

/// The keys of `base`, with those of `changes` over them.
pub fn with(base: &Value, changes: Value) -> Value {
    let mut merged = base.as_object().unwrap().clone();
    merged.extend(changes.as_object().unwrap().clone());
    Value::Object(merged)
}

//! `info`, `evaluate` and `serve`, run as a user runs them.

use super::*;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};

fn program(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_deep-basket"));
    command.args(arguments).current_dir(in_project(""));
    command
}

/// The exit status, and all that was printed.
fn run(arguments: &[&str]) -> (i32, String) {
    let output = program(arguments).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn each_call_has_its_status_and_says_the_right_thing() {
    let cases: [(&[&str], i32, &str); 7] = [
        (&["info", "market"], 0, "expected error"),
        (&["info", "models/paper-2"], 0, "covers arithmetic baskets of 2"),
        (&["info", "paper-4"], 2, "paper-5"),
        (&["info", "web/index.html"], 2, "bad-model: web/index.html: the model file is an HTML page"),
        (&["evaluate", "--style", "crypto", "--draws", "8"], 0, "\"cases\":\"crypto\",\"count\":8"),
        (
            &["evaluate", "--cases", "tests/fixtures/cases/market.jsonl.gz", "--format", "table"],
            0,
            "baseline_rms",
        ),
        (&["evaluate", "--cases", "README.md"], 2, "README.md line 1"),
    ];
    for (arguments, status, mention) in cases {
        let (found, printed) = run(arguments);
        assert!(found == status && printed.contains(mention), "{arguments:?}: {found}, {printed}");
    }
}

#[test]
fn a_report_has_every_figure() {
    for model in ["paper-1", "geometric-5", "market"] {
        let folder = tempfile::tempdir().unwrap();
        assert_eq!(
            run(&["evaluate", "--model", model, "--draws", "1", "--report", folder.path().to_str().unwrap()])
                .0,
            0
        );
        let page = std::fs::read_to_string(folder.path().join("index.html")).unwrap();
        assert!(page.matches("<svg").count() == 13 && !page.contains("NaN"), "{model}");
    }
}

#[test]
fn the_server_sends_the_page_and_the_chosen_model() {
    let mut server =
        program(&["serve", "--port", "0", "--model", "paper-1"]).stdout(Stdio::piped()).spawn().unwrap();
    let mut url = String::new();
    BufReader::new(server.stdout.take().unwrap()).read_line(&mut url).unwrap();
    let get = |path: &str| -> std::io::Result<Vec<u8>> {
        let mut stream =
            std::net::TcpStream::connect(url.trim().trim_start_matches("http://").trim_end_matches('/'))?;
        write!(stream, "GET {path} HTTP/1.0\r\n\r\n")?;
        let mut response = Vec::new();
        stream.read_to_end(&mut response).map(|_| response)
    };
    let responses = ["/", "/pkg/pricer_wasm_bg.wasm", "/pkg/models/market.bin", "/../Cargo.toml"].map(get);
    server.kill().and_then(|()| server.wait()).unwrap();

    let [page, wasm, model, outside] = responses.map(std::result::Result::unwrap);
    let has = |response: &[u8], text: &str| String::from_utf8_lossy(response).contains(text);
    assert!(url.starts_with("http://127.0.0.1:"));
    assert!(has(&page, "<deep-basket") && has(&page, "content-security-policy"));
    assert!(has(&wasm, "application/wasm") && has(&outside, "404"));
    assert!(model.ends_with(&deep_basket::models::bytes("paper-1").unwrap()));
}

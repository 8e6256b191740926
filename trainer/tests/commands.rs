//! `info`, `evaluate` and `serve`, run as a user runs them.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

fn program(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_deep-basket"));
    command.args(arguments).current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    command
}

/// The exit status, and all that was printed.
fn run(arguments: &[&str]) -> (i32, String) {
    let output = program(arguments).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn each_call_has_its_status_and_says_the_right_thing() {
    let cases: [(&[&str], i32, &str); 9] = [
        (&["info", "market"], 0, "expected error"),
        (&["info", "models/paper-2"], 0, "covers arithmetic baskets of 2"),
        (&["info", "paper-4"], 2, "paper-5"),
        (&["info", "web/index.html"], 2, "bad-model: web/index.html: the model file is an HTML page"),
        (&["evaluate", "--style", "crypto", "--draws", "8"], 0, "\"crypto\",\"assets\":null,\"count\":8"),
        (&["evaluate", "--style", "paper", "--draws", "3", "--format", "csv"], 0, "max,within_bar,most_bars"),
        (&["evaluate", "--tolerance", "0"], 2, "one basis point is 0.0001"),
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
    let get = |path: &str, header: &str| -> std::io::Result<(String, Vec<u8>)> {
        let mut stream =
            std::net::TcpStream::connect(url.trim().trim_start_matches("http://").trim_end_matches('/'))?;
        write!(stream, "GET {path} HTTP/1.0\r\n{header}\r\n\r\n")?;
        let mut response = Vec::new();
        stream.read_to_end(&mut response)?;
        let body =
            response.split_off(response.windows(4).position(|end| end == b"\r\n\r\n").map_or(0, |at| at + 4));
        Ok((String::from_utf8_lossy(&response).into(), body))
    };
    let wasm = "/pkg/pricer_wasm_bg.wasm";
    let plain = ["/", wasm, "/pkg/models/market.bin", "/../Cargo.toml"].map(|path| get(path, "Accept: */*"));
    let etag =
        plain[1].iter().flat_map(|(head, _)| head.lines()).find_map(|line| line.strip_prefix("etag: "));
    let current = format!("If-None-Match: \"other\", {}", etag.unwrap_or_default());
    let others = [
        (wasm, "Accept-Encoding: br, gzip"),
        (wasm, "Accept-Encoding: gzip;q=0"),
        (wasm, &current),
        ("/", &current),
    ]
    .map(|(path, header)| get(path, header));
    server.kill().and_then(|()| server.wait()).unwrap();

    let ([page, wasm, model, outside], [zipped, refused, unchanged, changed]) =
        (plain.map(Result::unwrap), others.map(Result::unwrap));
    assert!(url.starts_with("http://127.0.0.1:"));
    assert!(
        String::from_utf8_lossy(&page.1).contains("<deep-basket")
            && page.0.contains("content-security-policy")
    );
    assert!(wasm.0.contains("application/wasm") && outside.0.contains("404"));
    assert_eq!(model.1, *deep_basket::models::bytes("paper-1").unwrap());

    let mut unzipped = Vec::new();
    flate2::read::GzDecoder::new(&zipped.1[..]).read_to_end(&mut unzipped).unwrap();
    assert!(
        zipped.0.contains("content-encoding: gzip")
            && zipped.1.len() < wasm.1.len() / 2
            && unzipped == wasm.1
    );
    assert!(refused.1 == wasm.1 && changed.1 == page.1);
    assert!(unchanged.0.contains("304") && unchanged.1.is_empty(), "{}", unchanged.0);
}

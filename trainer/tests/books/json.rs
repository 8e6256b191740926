//! JSON and JSON Lines: layouts, bad lines, limits and pipes.

use crate::program::{BOOK, run, start};
use serde_json::Value;
use std::io::{BufRead, BufReader, Write};

const LINES: &str = include_str!("../../../examples/books/book.jsonl");

fn good() -> &'static str {
    LINES.lines().next().unwrap()
}

#[test]
fn every_layout_gives_the_spreadsheets_result() {
    let options: Vec<Value> = LINES.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let utf16 = format!("\u{feff}{LINES}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let expected = run("price - --greeks", BOOK).results();
    for bytes in [
        LINES.into(),
        format!("\u{feff}\r\n{}", LINES.replace('\n', "\r\n\r\n")).into(),
        utf16,
        serde_json::to_vec(&options).unwrap(),
        serde_json::to_vec_pretty(&options).unwrap(),
        options.iter().flat_map(|option| format!("{option:#}\n").into_bytes()).collect(),
    ] {
        assert_eq!(
            run("price - --greeks", &bytes).results(),
            expected,
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
}

#[test]
fn a_bad_line_is_reported_in_its_place_and_spoils_no_other() {
    for (bad, kind, mentions) in [
        (good().replace("dividends", "dividend"), "invalid-input", "\"dividends\""),
        (good().replace("quantity", "quantty"), "invalid-input", "\"quantity\""),
        (good().replace("\"rate\"", "\"strike\""), "invalid-input", "twice"),
        (good().replace("0.48", "48"), "limit", "0.48"),
        (good().replace("0.48", "NaN"), "invalid-input", "not valid JSON"),
        (good().replace(", \"Merlin Solar\"", ""), "invalid-input", "2 names"),
        (good()[..12].into(), "invalid-input", "cut short"),
        (good()[..34].into(), "invalid-input", "cut short"),
        ("no JSON, this".into(), "invalid-input", "not valid JSON"),
        ("[".repeat(100_000), "limit", "16 levels"),
        (format!("{{\"id\": \"{}\"}}", "x".repeat(32 << 20)), "limit", "32 MiB"),
    ] {
        let ran = run("price -", format!("{}\n\n{bad}\n{}\n", good(), good()));
        ran.assert_refused(1, &["line 3", mentions]);
        let [before, refused, after] = &ran.lines()[..] else { panic!("{ran:?}") };
        assert!(before["price"].is_f64() && before == after, "{ran:?}");
        assert!(refused["error"]["kind"] == kind && refused["error"]["line"] == 3, "{refused}");
    }
}

#[test]
fn a_code_page_must_be_named() {
    let text = good().replace("ENERGY", "Énergie");
    let bytes = encoding_rs::WINDOWS_1252.encode(&text).0;
    run("price -", &bytes).assert_refused(1, &["not UTF-8", "--encoding"]);
    assert_eq!(run("price - --encoding cp1252", &bytes).results()[0]["id"], "Énergie-3");
}

#[test]
fn a_list_that_is_cut_short_is_reported() {
    run("price -", format!("[\n{},\n", good())).assert_refused(1, &["cut short"]);
}

#[test]
fn many_options_keep_their_order_and_their_ids() {
    let input: String = (0..2000).map(|id| good().replace("\"ENERGY-3\"", &id.to_string()) + "\n").collect();
    assert_eq!(run("price -", input).column("id"), Vec::from_iter((0..2000).map(f64::from)));
}

#[test]
fn answers_come_while_the_input_is_open_and_a_closed_pipe_ends_quietly() {
    let mut child = start("price -", 2);
    let (mut input, mut answer) = (child.stdin.take().unwrap(), String::new());
    writeln!(input, "{}", good()).unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
    assert!(answer.contains("\"price\""), "{answer}");
    while writeln!(input, "{}", good()).is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

//! The time and memory that the program takes for a long stream of JSON Lines.

use anyhow::{Context, Result, ensure};
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

pub fn measure() -> Result<()> {
    println!("price, five-asset options as JSON Lines through a pipe, every core");
    [100_000, 1_000_000].into_iter().try_for_each(stream)
}

fn stream(lines: usize) -> Result<()> {
    let start = Instant::now();
    let mut program = Command::new(env!("CARGO_BIN_EXE_deep-basket"));
    let mut child = program.args(["price", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let mut input = BufWriter::new(child.stdin.take().context("no input")?);
    let writer = std::thread::spawn(move || {
        for id in 0..lines {
            let strike = 80 + id % 40;
            let market = r#""spots":[90,95,100,105,110],"vols":[0.2,0.25,0.3,0.35,0.4],"correlation":0.5"#;
            writeln!(input, r#"{{"id":"{id}","strike":{strike},"maturity":1,"rate":0.03,{market}}}"#)?;
        }
        input.flush().map(|()| input)
    });
    let answers = BufReader::new(child.stdout.take().context("no output")?).split(b'\n').take(lines).count();
    // The input is still open, so the program is still there to be asked.
    let (seconds, memory) = (start.elapsed().as_secs_f64(), peak_memory(child.id()));
    drop(writer.join().ok().context("the writer failed")??);
    ensure!(child.wait()?.success() && answers == lines, "the program did not price every line");
    println!(
        "  {lines:>7} lines: {seconds:.2} s, peak memory {}",
        memory.as_deref().unwrap_or("not known here")
    );
    Ok(())
}

/// As Linux reports it.
fn peak_memory(process: u32) -> Option<String> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map(|amount| amount.trim().into())
}

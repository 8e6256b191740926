//! Measures whole books: `cargo bench -p deep-basket --no-default-features --bench books`.

mod exposure;
mod streaming;

fn main() -> anyhow::Result<()> {
    exposure::measure()?;
    streaming::measure()
}

//! A progress bar on a terminal's standard error, for work that turns out to be long.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Work that ends sooner shows no bar. Longer work has its bar redrawn this often.
const PATIENCE: Duration = Duration::from_millis(300);

/// The steps in the bar of work that gives the share that is done.
const STEPS: f64 = 1000.0;

/// Does `work` on `count` options. `work` calls its argument as each option is done.
pub fn with_progress<T>(count: usize, work: impl FnOnce(&(dyn Fn() + Sync)) -> T) -> T {
    with_bar(count as u64, "{pos}/{len} options", |bar| work(&|| bar.inc(1)))
}

/// Does `work`, which calls its argument with the share that is done.
pub fn with_share_done<T>(work: impl FnOnce(&dyn Fn(f64)) -> T) -> T {
    with_bar(STEPS as u64, "{percent}%", |bar| work(&|share| bar.set_position((share * STEPS) as u64)))
}

/// Does `work`, which moves a bar of this `length`. `count` is the template for how far the bar has come.
fn with_bar<T>(length: u64, count: &str, work: impl FnOnce(&ProgressBar) -> T) -> T {
    let style = ProgressStyle::with_template(&format!("{{spinner}} {{wide_bar}} {count}, {{elapsed}}"));
    let bar = &ProgressBar::with_draw_target(Some(length), ProgressDrawTarget::hidden())
        .with_style(style.expect("the template is valid"));
    if ProgressDrawTarget::stderr().is_hidden() {
        return work(bar);
    }
    let (running, ended) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            while ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                if bar.is_hidden() {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                bar.tick();
            }
            bar.finish_and_clear();
        });
        let result = work(bar);
        drop(running);
        result
    })
}

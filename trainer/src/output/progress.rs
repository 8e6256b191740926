//! A progress bar on a terminal's standard error, for work that turns out to be long.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Work that ends sooner shows no bar. Longer work has its bar redrawn this often.
const PATIENCE: Duration = Duration::from_millis(300);

/// Does `work` on `count` options. `work` calls its argument as each option is done.
pub fn with_progress<T>(count: usize, work: impl FnOnce(&(dyn Fn() + Sync)) -> T) -> T {
    if ProgressDrawTarget::stderr().is_hidden() {
        return work(&|| {});
    }
    let style = ProgressStyle::with_template("{spinner} {wide_bar} {pos}/{len} options, {elapsed}");
    let bar = &ProgressBar::with_draw_target(Some(count as u64), ProgressDrawTarget::hidden())
        .with_style(style.expect("the template is valid"));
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
        let result = work(&|| bar.inc(1));
        drop(running);
        result
    })
}

//! Work on every core, without the GIL, that Ctrl-C can stop.

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// How often Python is asked whether a signal has come.
const PATIENCE: Duration = Duration::from_millis(50);

/// This process's own. A child of `fork` inherits a pool but not its threads, and would wait for ever.
pub fn pool() -> PyResult<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, &ThreadPool)>> = Mutex::new(None);
    let mut kept = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, pool)) = kept.filter(|&(owner, _)| owner == std::process::id()) {
        return Ok(pool);
    }
    let pool =
        ThreadPoolBuilder::new().build().map_err(|cause| PyRuntimeError::new_err(cause.to_string()))?;
    Ok(kept.insert((std::process::id(), Box::leak(Box::new(pool)))).1)
}

/// Runs `work` without the GIL: in the pool if the work `is_long`, and otherwise on this thread.
pub fn detached<T: Send>(py: Python, is_long: bool, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    py.detach(|| if is_long { pool().map(|pool| pool.install(work)) } else { Ok(work()) })
}

/// Runs `work` in the pool. If a signal's handler raises, it sets `stop`, waits for the work, and raises that.
pub fn interruptible<T: Send>(py: Python, stop: &AtomicBool, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    watched(py, stop, &|_| Ok(()), work)
}

/// Runs `work` as [`interruptible`] does, and calls `watch` while it waits. An error from `watch` counts as a signal's does.
pub fn watched<T: Send>(
    py: Python,
    stop: &AtomicBool,
    watch: &(dyn Fn(Python) -> PyResult<()> + Sync),
    work: impl FnOnce() -> T + Send,
) -> PyResult<T> {
    py.detach(|| {
        let (sender, receiver) = channel();
        pool()?.in_place_scope(|sums| {
            sums.spawn(move |_| drop(sender.send(work())));
            loop {
                match receiver.recv_timeout(PATIENCE) {
                    Ok(result) => return Ok(result),
                    Err(RecvTimeoutError::Disconnected) => {
                        return Err(PyRuntimeError::new_err("the pricer failed"));
                    }
                    Err(RecvTimeoutError::Timeout) => {
                        Python::attach(|py| py.check_signals().and_then(|()| watch(py)))
                            .inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
                    }
                }
            }
        })
    })
}

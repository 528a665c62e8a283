//! A progress bar on standard error, for long work on a terminal.

use gefamily::Progress;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Work that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);
const CELLS: usize = 24;

/// The length of the line that is showing.
static SHOWING: AtomicUsize = AtomicUsize::new(0);

/// Runs `work`, and leaves nothing of the bar behind.
pub fn with_bar<R>(work: impl FnOnce() -> R) -> R {
    if !io::stderr().is_terminal() {
        return work();
    }
    let mut due = Instant::now() + delay();
    let redraw = |progress| {
        if Instant::now() >= due {
            draw(progress);
            due = Instant::now() + REDRAW;
        }
        ControlFlow::Continue(())
    };
    let result = gefamily::with_progress(redraw, work);
    erase();
    result
}

fn delay() -> Duration {
    let asked = std::env::var("GEFAMILY_PROGRESS_DELAY").ok().and_then(|text| text.parse().ok());
    asked.map_or(DELAY, |milliseconds: u32| Duration::from_millis(milliseconds.into()))
}

fn draw(Progress { stage, done, total, .. }: Progress) {
    let full = "#".repeat(done.min(total) * CELLS / total.max(1));
    let line = format!("{stage} [{full:CELLS$}] {done}/{total}");
    let covered = SHOWING.swap(line.len(), Relaxed);
    show(&format!("\r{line:covered$}"));
}

/// Makes room for a message.
pub fn erase() {
    if let covered @ 1.. = SHOWING.swap(0, Relaxed) {
        show(&format!("\r{:covered$}\r", ""));
    }
}

fn show(text: &str) {
    // The answer does not depend on the bar.
    let _ = io::stderr().write_all(text.as_bytes());
}

//! The live bracket on a terminal.

use std::io::{IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use cwn_solvers::{Options, Progress};

use crate::dataset::Dataset;
use crate::words::{Lengths, percent};

/// A run that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";

/// Runs `search`. Meanwhile, if standard error is a terminal, one line there shows its progress.
pub(crate) fn watch<T>(
    dataset: &Dataset,
    quiet: bool,
    options: Options,
    search: impl FnOnce(Options) -> T,
) -> T {
    if quiet || !std::io::stderr().is_terminal() {
        return search(options);
    }
    let (sender, updates) = mpsc::channel::<Progress>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (start, mut next_frame) = (Instant::now(), DELAY);
            let mut latest: Option<Progress> = None;
            loop {
                match updates.recv_timeout(TICK) {
                    Ok(progress) => latest = Some(progress),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => break,
                }
                if start.elapsed() >= next_frame {
                    next_frame = start.elapsed() + TICK;
                    let (seconds, bracket) = (start.elapsed().as_secs(), describe(latest, dataset));
                    draw(&format!("{seconds:>3} s  {bracket}  Ctrl-C stops"));
                }
            }
            if next_frame > DELAY {
                draw("");
            }
        });
        // The watcher ends when the options, and with them the sender, are dropped.
        search(options.on_progress(move |progress| sender.send(*progress).unwrap_or(())))
    })
}

fn draw(line: &str) {
    let _ = write!(std::io::stderr(), "{ERASE_LINE}{line}");
}

fn describe(progress: Option<Progress>, dataset: &Dataset) -> String {
    match progress {
        Some(Progress::Radius { radius, lower_bound, .. }) if radius > 0.0 => {
            let bound = dataset.ground().map_or(lower_bound, |it| it.true_bound(lower_bound));
            let lengths = Lengths::near(radius, dataset.unit());
            let gap = percent(1.0 - bound / radius);
            format!("radius {}, at least {} (gap {gap})", lengths.show(radius), lengths.show(bound))
        }
        Some(Progress::Centers { centers, lower_bound, .. }) => {
            format!("{centers} centers, at least {lower_bound}")
        }
        _ => "starting".to_owned(),
    }
}

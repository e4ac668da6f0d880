//! The time and memory of one run of a program.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::Result;

/// A run that goes on for so long after its interrupt is ended.
const GRACE: Duration = Duration::from_secs(10);

pub(super) struct Cost {
    /// `None` if a signal ended it.
    pub(super) status: Option<i32>,
    pub(super) seconds: f64,
    /// Unknown where the system has no `/proc`.
    pub(super) megabytes: Option<f64>,
}

/// Runs the command with its output going to `saved`.
pub(super) fn cost_of(command: &mut Command, saved: &Path) -> Result<Cost> {
    cost_until(command, saved, Duration::MAX)
}

/// The same with an `interrupt` after some time, as by Ctrl-C.
pub(super) fn cost_until(command: &mut Command, saved: &Path, interrupt: Duration) -> Result<Cost> {
    let start = Instant::now();
    let mut child = command.stdout(File::create(saved)?).stderr(Stdio::null()).spawn()?;
    let (mut megabytes, mut is_interrupted): (Option<f64>, bool) = (None, false);
    loop {
        if let Some(status) = child.try_wait()? {
            let seconds = start.elapsed().as_secs_f64();
            return Ok(Cost { status: status.code(), seconds, megabytes });
        } else if start.elapsed() > interrupt.saturating_add(GRACE) {
            child.kill()?;
        } else if start.elapsed() > interrupt && !std::mem::replace(&mut is_interrupted, true) {
            Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status()?;
        }
        megabytes = peak_megabytes(child.id()).or(megabytes);
        std::thread::sleep(Duration::from_millis(4));
    }
}

fn peak_megabytes(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(kibibytes.trim_end_matches("kB").trim().parse::<f64>().ok()? * 1.024e-3)
}

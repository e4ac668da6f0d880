//! Runs a table of command lines by topic, and says which fall short of their gap or miss what is known.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use super::args::Args;
use super::references::{self, Bracket};
use crate::workspace::{build_program, output_of};

/// The known ends of a bracket are good to this share.
const TOLERANCE: f64 = 2e-5;

#[derive(Default, Deserialize)]
struct Question {
    topic: String,
    arguments: String,
    /// These enclose the optimum.
    low: Option<f64>,
    high: Option<f64>,
    seconds: f64,
    /// The gap to reach.
    gap: Option<f64>,
    /// The share by which the answer may be behind the best known.
    #[serde(rename = "match")]
    behind: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Outcome {
    Met,
    Short,
    /// The bracket misses the optimum.
    Wrong,
}

fn gap(Bracket { answer, bound, .. }: Bracket) -> f64 {
    if answer == bound { 0.0 } else { (answer - bound).abs() / answer.max(bound) }
}

impl Question {
    fn judge(&self, ours: Bracket) -> Outcome {
        let allowed = TOLERANCE + self.behind.unwrap_or(0.0);
        let is_behind = match self.arguments.starts_with("maxcover") {
            true => self.low.is_some_and(|low| ours.answer < low * (1.0 - allowed)),
            false => self.high.is_some_and(|high| ours.answer > high * (1.0 + allowed)),
        };
        if self.low.is_some_and(|low| ours.answer.max(ours.bound) < low * (1.0 - TOLERANCE))
            || self.high.is_some_and(|high| ours.answer.min(ours.bound) > high * (1.0 + TOLERANCE))
        {
            Outcome::Wrong
        } else if self.gap.is_some_and(|wanted| gap(ours) > wanted || is_behind) {
            Outcome::Short
        } else {
            Outcome::Met
        }
    }

    fn ask(&self, program: &Path, data: &Path, args: &Args) -> Result<(Bracket, f64)> {
        let (start, mut command) = (Instant::now(), Command::new(program));
        command.current_dir(data).args(self.arguments.split(' ')).args(&args.options);
        let json = output_of(command.args(["--json", "--time-limit", &self.seconds.to_string()]))?;
        let seconds = start.elapsed().as_secs_f64();
        args.check(
            Command::new(program).current_dir(data),
            self.arguments.split(' ').nth(1).unwrap_or_default(),
            &json,
        )?;
        Ok((Bracket::of(&json)?, seconds))
    }
}

pub(super) fn run(data: &Path, args: &Args) -> Result<()> {
    let table = args.references.clone().unwrap_or_else(|| data.join("questions.csv"));
    let mut questions: Vec<Question> = references::rows(&table)?;
    questions.retain(|it| {
        (args.topic.is_empty() || args.topic.contains(&it.topic)) && args.selects(&it.arguments)
    });
    ensure!(!questions.is_empty(), "no row of {} is selected", table.display());
    let (program, mut outcomes) = (build_program()?, Vec::new());
    println!(
        "{:<7} {:>8} {:>16} {:>16} {:>8} {:<6} question",
        "topic", "seconds", "answer", "bound", "gap", ""
    );
    for question @ Question { topic, arguments, .. } in &questions {
        let (ours, seconds) = question.ask(&program, data, args).context(arguments.clone())?;
        let (outcome, Bracket { answer, bound, .. }) = (question.judge(ours), ours);
        println!(
            "{topic:<7} {seconds:>8.2} {answer:>16.6} {bound:>16.6} {:>8.1e} {:<6} {arguments}",
            gap(ours),
            format!("{outcome:?}")
        );
        outcomes.push(outcome);
    }
    let count = |outcome: Outcome| outcomes.iter().filter(|&&it| it == outcome).count();
    println!(
        "\n{} rows: {} met, {} short.",
        outcomes.len(),
        count(Outcome::Met),
        count(Outcome::Short)
    );
    ensure!(count(Outcome::Wrong) == 0, "{} brackets miss the optimum", count(Outcome::Wrong));
    ensure!(
        !args.require_proof || count(Outcome::Short) == 0,
        "{} rows fall short",
        count(Outcome::Short)
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missed_optimum_is_told_from_a_wide_gap() {
        let question =
            Question { low: Some(99.0), high: Some(101.0), gap: Some(0.01), ..Question::default() };
        let judge = |answer, bound| question.judge(Bracket { answer, bound, is_optimal: false });
        assert_eq!([judge(100.0, 99.5), judge(100.0, 90.0)], [Outcome::Met, Outcome::Short]);
        assert_eq!([judge(98.0, 97.9), judge(102.0, 101.5)], [Outcome::Wrong; 2]);
    }
}

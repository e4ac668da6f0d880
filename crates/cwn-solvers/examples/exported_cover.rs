//! Solves a problem that `cwn verify --export` wrote, on one thread, and prints a lower bound, the size
//! of a cover, and the seconds taken.
//!
//! The arguments are the file, a time limit in seconds, and optionally a number of columns to decide.

use std::time::{Duration, Instant};

use cwn_solvers::Options;
use cwn_solvers::set_cover::Problem;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [file, seconds, limit @ ..] = &args[..] else {
        return Err("give FILE SECONDS [LIMIT]".into());
    };
    let (text, mut columns) = (std::fs::read_to_string(file)?, Vec::<Vec<usize>>::new());
    let (_, constraints) = text.split_once("Subject To").ok_or("this is no exported problem")?;
    let rows: Vec<&str> = constraints.split(">= 1").filter(|row| row.contains(':')).collect();
    for (row, terms) in rows.iter().enumerate() {
        for name in terms.split_whitespace().filter_map(|word| word.strip_prefix('x')) {
            let column: usize = name.parse()?;
            columns.resize(columns.len().max(column + 1), Vec::new());
            columns[column].push(row);
        }
    }
    let problem = Problem::new(rows.len(), columns)?;
    let options =
        Options::new().threads(1).time_limit(Duration::try_from_secs_f64(seconds.parse()?)?);
    let (limit, start) = (limit.first().map(|it| it.parse::<usize>()).transpose()?, Instant::now());
    let found = problem.solve(limit, &options)?;
    println!("{} {} {}", found.lower_bound, found.columns.len(), start.elapsed().as_secs_f64());
    Ok(())
}

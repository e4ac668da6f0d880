//! The set-cover problem behind a bound, in the LP format that integer solvers read.

use std::io::{self, Write};

use cwn_solvers::set_cover::Problem;

use super::audit::Audit;
use crate::message::flag::{EXPORT, METHOD};
use crate::question::{Checked, ensure};
use crate::request::Search;

/// Some solvers refuse long lines.
const TERMS_PER_LINE: usize = 12;
/// Beyond this many objects to a center, the candidates are too many to list.
const MOST_PER_CENTER: usize = 300;

/// The bound holds if the problem's smallest cover has more columns than the number.
pub(super) fn problem(audit: &Audit<'_>, search: &Search) -> Checked<(Problem, usize)> {
    let claim = audit.claim()?.1.map(|it| it.0);
    audit.obstacle(EXPORT).map_or(Ok(()), Err)?;
    let claim = claim
        .filter(|it| it.k > 0)
        .ok_or(format!("its bound needs no set cover; leave {EXPORT} out"))?;
    audit.with_witness(claim, &search.limits, |proof| {
        let rows = if proof.points.is_empty() { proof.witness.len() } else { proof.points.len() };
        ensure!(
            rows / claim.k <= MOST_PER_CENTER,
            "its witness is too large to export; solve again with {METHOD} auto"
        );
        Ok((audit.problem.space.cover_problem(proof)?, claim.k))
    })
}

pub(super) fn write(problem: &Problem, k: usize, out: &mut impl Write) -> io::Result<()> {
    let mut rows: Vec<Vec<usize>> = vec![Vec::new(); problem.row_count()];
    for (column, covered) in problem.columns().enumerate() {
        covered.for_each(|row| rows[row].push(column));
    }
    let all: Vec<usize> = (0..problem.columns().len()).collect();
    writeln!(out, "\\ Each row is an object of the witness, and each x a place for a center.")?;
    writeln!(out, "\\ The bound holds if the minimum is above {k}")?;
    writeln!(out, "Minimize\n centers: {}\nSubject To", terms(&all, " + "))?;
    for (row, columns) in rows.iter().enumerate() {
        writeln!(out, " object{row}: {} >= 1", terms(columns, " + "))?;
    }
    writeln!(out, "Binary\n {}\nEnd", terms(&all, " "))
}

fn terms(columns: &[usize], between: &str) -> String {
    let line = |some: &[usize]| {
        some.iter().map(|it| format!("x{it}")).collect::<Vec<String>>().join(between)
    };
    columns.chunks(TERMS_PER_LINE).map(line).collect::<Vec<String>>().join(&format!("\n {between}"))
}

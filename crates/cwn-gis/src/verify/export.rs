//! The set-cover problem behind a bound, in the LP format that integer solvers read.

use std::io::{self, Write};

use cwn_geom::Objects;
use cwn_solvers::earth;
use cwn_solvers::set_cover::Problem;

use super::again::{Checked, prove_in_plane};
use super::audit::Audit;
use crate::message::flag::{EXPORT, METHOD};
use crate::search::Search;

/// Some solvers refuse long lines.
const TERMS_PER_LINE: usize = 12;
/// Beyond this many objects to a center, the candidates are too many to list.
const MOST_PER_CENTER: usize = 300;

/// The bound holds if the problem's smallest cover has more columns than the number.
pub(super) fn problem(audit: &Audit<'_>, search: &Search) -> Checked<(Problem, usize)> {
    let (claim, witness) = (audit.claim()?.0, audit.witness()?.0);
    audit.obstacle(EXPORT).map_or(Ok(()), Err)?;
    let claim = claim
        .filter(|it| it.k > 0)
        .ok_or(format!("its bound needs no set cover; leave {EXPORT} out"))?;
    let (ref asked, witness, claim) = audit.touching(witness, claim)?;
    if witness.len() / claim.k > MOST_PER_CENTER {
        return Err(format!("its witness is too large to export; solve again with {METHOD} auto"));
    }
    let problem =
        match (&asked.siting.network, asked.dataset.plane().map(|it| (it, &it.space.ground))) {
            (Some(network), _) => {
                network.among(&witness).problem_at_radius(claim.refuted(), &search.options(asked))
            }
            (_, None) => return Err(format!("{EXPORT} needs objects in the plane; leave it out")),
            (_, Some((plane, Some(ground))))
                if asked.beyond_map().is_some()
                    || !prove_in_plane(asked, plane, &witness, claim, false, search)? =>
            {
                let (radius, options) =
                    (claim.on_globe(ground, &witness), search.options_on_globe(asked, ground));
                ground
                    .on_globe(&plane.objects, Some(&witness))
                    .and_then(|it| earth::problem_at_radius(&it, radius, &options))
            }
            (_, Some((plane, _))) => {
                let chosen: Objects =
                    witness.iter().map(|&object| plane.objects.object(object)).collect();
                Problem::at_radius(
                    &chosen,
                    plane.space.radius_to_refute(claim.refuted()),
                    &search.options(asked),
                )
            }
        };
    match problem {
        Ok(problem) => Ok((problem, claim.k)),
        Err(cwn_solvers::Error::Row(_)) => Err(format!(
            "its bound is the distance of one object from all allowed places; leave {EXPORT} out"
        )),
        Err(error) => Err(error.to_string()),
    }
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

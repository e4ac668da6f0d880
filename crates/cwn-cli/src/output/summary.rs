//! The answer in plain words.

use std::io::{self, Write};

use super::Answer;
use crate::args::InputArgs;
use crate::method::Method;
use crate::report::{Limit, OPTIMAL_GROUND_GAP, Report, Status};
use crate::space::Coordinates;
use crate::words::{Lengths, centers, counted, percent, write_columns};

const LISTED_CENTERS: usize = 25;

pub(super) fn write(
    answer: &Answer<'_>,
    input: &InputArgs,
    out: &mut impl Write,
) -> io::Result<()> {
    writeln!(out, "{}\n", answer.dataset.account(input))?;
    writeln!(out, "{}.", headline(answer.report))?;
    writeln!(out, "{}", verdict(answer))?;
    if let Some(promise) = promise(answer.report) {
        writeln!(out, "{promise}")?;
    }
    if let Some(advice) = advice(answer) {
        writeln!(out, "{advice}")?;
    }
    if answer.report.centers.is_empty() {
        return Ok(());
    }
    writeln!(out)?;
    write_centers(answer, out)
}

fn lengths(report: &Report) -> Lengths<'_> {
    Lengths::near(report.max_radius.unwrap_or(report.radius), report.unit.as_deref())
}

/// As in "Radius 75.2 m with 4 centers: optimal".
pub(super) fn headline(report: &Report) -> String {
    let (lengths, centers) = (lengths(report), counted(report.centers.len(), report.noun()));
    let status = match report.k {
        Some(k) if report.centers.len() > k && report.status == Status::Optimal => {
            format!("at most the optimum for {k}")
        }
        _ if report.status == Status::Optimal => "optimal".to_owned(),
        _ => "best found".to_owned(),
    };
    match report.max_radius {
        Some(radius) => format!("{centers} for a radius of {}: {status}", lengths.show(radius)),
        None => format!("Radius {} with {centers}: {status}", lengths.show(report.radius)),
    }
}

/// What is proven, and from what.
pub(super) fn verdict(answer: &Answer<'_>) -> String {
    let (report, lengths) = (answer.report, lengths(answer.report));
    let basis = format!("from {}", counted(answer.witness.len(), "object"));
    match (report.k, report.lower_bound, report.centers_lower_bound) {
        (.., Some(0)) if report.centers.is_empty() => "The existing centers are enough.".to_owned(),
        (.., Some(1)) if report.status == Status::Optimal => {
            "No fewer than one will do.".to_owned()
        }
        (Some(0), ..) => "That is what the existing centers achieve.".to_owned(),
        (.., Some(count)) => {
            format!("Proven {basis}: it takes at least {}.", counted(count, report.noun()))
        }
        _ if report.radius == 0.0 => "Every object has a center on it.".to_owned(),
        (Some(k), Some(bound), _) if bound > 0.0 => {
            let (centers, bound) = (centers(k, report.noun()), lengths.show(bound));
            let gap = match report.status {
                Status::Optimal => String::new(),
                Status::Feasible => format!(", a gap of {}", percent(report.gap())),
            };
            format!("Proven {basis}: no {centers} can do better than {bound}{gap}.")
        }
        _ => "No lower bound above 0 is proven.".to_owned(),
    }
}

fn promise(report: &Report) -> Option<String> {
    let factor = Lengths::near(100.0, None).show(report.guarantee?);
    let name = report.method.name();
    match report.method {
        Method::SizePtas => Some(format!(
            "The method {name} guarantees that radius with at most {factor} times k centers."
        )),
        _ if report.status == Status::Optimal => None,
        _ => Some(format!("The method {name} guarantees at most {factor} times the optimum.")),
    }
}

fn advice(answer: &Answer<'_>) -> Option<String> {
    let stretch = answer.dataset.ground().map_or(1.0, |ground| ground.stretch());
    let is_distorted =
        stretch - 1.0 > OPTIMAL_GROUND_GAP / 2.0 || answer.report.max_radius.is_some();
    Some(match answer.report.stopped_by {
        _ if answer.report.status == Status::Optimal => return None,
        Some(Limit::Time) => "The time ran out. A longer --time-limit may close the gap.".into(),
        Some(Limit::Work) => "The work ran out. A larger --work-limit may close the gap.".into(),
        Some(Limit::Interrupt) => "The search was interrupted.".into(),
        None if answer.dataset.plane().is_none() => {
            "Beyond the plane, the search is not exact.".into()
        }
        None if !answer.report.method.is_exact() => {
            "The default method, auto, goes on to the optimum.".into()
        }
        None if answer.report.tolerance.is_some() => {
            "A smaller --tolerance narrows the gap.".into()
        }
        None if is_distorted && stretch > 1.0 => format!(
            "The search ran on a flat map, which at this extent stretches distances by up to {}. \
             More time cannot close that part of the gap.",
            percent(stretch - 1.0)
        ),
        None => "The search ended at the --gap asked for, or at the limit of rounding.".into(),
    })
}

fn write_centers(answer: &Answer<'_>, out: &mut impl Write) -> io::Result<()> {
    let (report, lengths) = (answer.report, lengths(answer.report));
    let is_degrees = answer.dataset.coordinates() == Coordinates::Lonlat;
    let largest = report.centers.iter().flatten().fold(1.0, |most, it| it.abs().max(most));
    let typical = if report.radius > 0.0 { report.radius } else { largest };
    let places = Lengths::near(if is_degrees { 0.1 } else { typical }, None);
    let radius =
        report.unit.as_ref().map_or("radius".to_owned(), |unit| format!("radius ({unit})"));
    let row = |number: String, place: Vec<String>, rest: [String; 2]| {
        [&[number][..], &place, &rest].concat()
    };
    let mut rows: Vec<Vec<String>> =
        vec![row("center".into(), answer.dataset.axes(), ["objects".into(), radius])];
    let clusters = report.centers.iter().zip(report.clusters.iter().flatten());
    rows.extend(clusters.enumerate().take(LISTED_CENTERS).map(|(number, (center, cluster))| {
        let place = center.iter().map(|&coordinate| places.number(coordinate)).collect();
        row(
            number.to_string(),
            place,
            [cluster.objects.to_string(), lengths.number(cluster.radius)],
        )
    }));
    if let Some(sites) = &report.sites {
        let cells = ["site".to_owned()].into_iter().chain(sites.iter().map(usize::to_string));
        rows.iter_mut().zip(cells).for_each(|(row, cell)| row.insert(1, cell));
    }
    write_columns(&rows, out)?;
    match report.centers.len().saturating_sub(LISTED_CENTERS) {
        0 => Ok(()),
        more => writeln!(out, "  and {more} more; -o centers.csv lists them all"),
    }
}

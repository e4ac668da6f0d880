//! The answer in plain words.

use cwn_geom::Object;

use crate::answer::{Answer, Limit, Status};
use crate::message::choice::Choice;
use crate::message::flag::{GAP, SHARE, SITES, TIME_LIMIT, TOLERANCE, WORK_LIMIT};
use crate::message::words::{Lengths, amount, centers, counted, percent, share_of};
use crate::method::Method;
use crate::report::{Report, Sweep};

impl Report {
    /// As in "Radius 75.2 m with 4 centers: optimal".
    pub fn headline(&self) -> String {
        headline(&self.answer)
    }

    /// Sentences on what is proven and from what, what the method guarantees, and why a gap is open.
    pub fn verdict(&self) -> Vec<String> {
        [Some(proof(self)), promise(&self.answer), advice(self), reach(self), reminder(self)]
            .into_iter()
            .flatten()
            .collect()
    }
}

impl Sweep {
    /// A sentence on how many of the answers are proven optimal.
    pub fn headline(&self) -> String {
        match self.0.iter().filter(|it| it.answer.status == Status::Optimal).count() {
            count if count == self.0.len() => "Each is proven optimal.".to_owned(),
            count => format!("{count} of {} are proven optimal.", self.0.len()),
        }
    }
}

fn lengths(answer: &Answer) -> Lengths<'_> {
    Lengths::near(answer.max_radius.unwrap_or(answer.radius), answer.unit.as_deref())
}

fn headline(answer: &Answer) -> String {
    let (lengths, centers) = (lengths(answer), counted(answer.centers.len(), answer.noun()));
    let status = match answer.k {
        Some(k) if answer.centers.len() > k && answer.status == Status::Optimal => {
            format!("at most the optimum for {k}")
        }
        _ if answer.status == Status::Optimal => "optimal".to_owned(),
        _ => "best found".to_owned(),
    };
    match answer.max_radius {
        Some(radius) if answer.k.is_some() => {
            let verb = if answer.centers.len() == 1 { "reaches" } else { "reach" };
            let share = share_of(answer.covered.unwrap_or(0.0), answer.total_weight.unwrap_or(1.0));
            format!("{centers} {verb} {share} within {}: {status}", lengths.show(radius))
        }
        Some(radius) => format!("{centers} for a radius of {}: {status}", lengths.show(radius)),
        None => format!("Radius {} with {centers}: {status}", lengths.show(answer.radius)),
    }
}

/// What is proven, and from what.
pub(crate) fn proof(report: &Report) -> String {
    let (answer, lengths) = (&report.answer, lengths(&report.answer));
    let basis = format!("from {}", answer.basis(report.witness.len()));
    let gap = match answer.status {
        Status::Optimal => String::new(),
        Status::Feasible => format!(", a gap of {}", percent(answer.gap())),
    };
    if let (Some(k @ 1..), Some(bound)) = (answer.k, answer.covered_upper_bound) {
        return format!(
            "Proven: no {} can reach more than {}{gap}.",
            centers(k, answer.noun()),
            answer.weight(bound)
        );
    }
    match (answer.k, answer.lower_bound, answer.centers_lower_bound) {
        (.., Some(0)) if answer.centers.is_empty() => "The existing centers are enough.".to_owned(),
        (.., Some(1)) if answer.status == Status::Optimal => {
            "No fewer than one will do.".to_owned()
        }
        (Some(0), ..) => "That is what the existing centers achieve.".to_owned(),
        (.., Some(count)) => {
            format!("Proven {basis}: it takes at least {}.", counted(count, answer.noun()))
        }
        _ if answer.radius == 0.0 && answer.outliers.is_some() => {
            "Each object that is reached has a center on it.".to_owned()
        }
        _ if answer.radius == 0.0 => "Every object has a center on it.".to_owned(),
        (Some(k), Some(bound), _) if bound > 0.0 => {
            let (centers, bound) = (centers(k, answer.noun()), lengths.show(bound));
            format!("Proven {basis}: no {centers} can do better than {bound}{gap}.")
        }
        _ => "No lower bound above 0 is proven.".to_owned(),
    }
}

/// How much is reached and how far it is, if not simply all objects count alike.
fn reach(report: &Report) -> Option<String> {
    let (answer, covered, total) =
        (&report.answer, report.answer.covered?, report.answer.total_weight?);
    let mean = format!("mean distance is {}", lengths(answer).show(report.mean_distance()));
    let mean = if answer.weight_column.is_some() { format!("weighted {mean}") } else { mean };
    let reached = match &answer.outliers {
        None => format!(
            "The weight is {} in all, and the {mean}.",
            answer.weight_column.as_ref().map(|_| amount(total))?
        ),
        Some(outliers) => format!(
            "Reached: {} of {} ({}), with {} left out. Over all objects, the {mean}.",
            if answer.weight_column.is_some() { answer.weight(covered) } else { amount(covered) },
            if answer.weight_column.is_some() { amount(total) } else { answer.weight(total) },
            share_of(covered, total),
            counted(outliers.len(), "object")
        ),
    };
    let is_idle = answer.weight_column.is_some()
        && answer.share.is_none()
        && answer.covered_upper_bound.is_none();
    Some(
        reached
            + &if is_idle {
                format!(
                    "\nThe weight is only reported. It changes the answer with {SHARE} or maxcover."
                )
            } else {
                String::new()
            },
    )
}

/// A reader may take a circle to hold its objects, which matters where one is larger than it.
fn reminder(report: &Report) -> Option<String> {
    let radius = report.answer.max_radius.unwrap_or(report.answer.radius);
    let is_large = |object: Object<'_>| {
        object.as_disk().is_none() && object.bounds().size().length() > 2.0 * radius
    };
    let is_any = report.problem.whole().is_none()
        && report.problem.siting.files.network_cost.is_none()
        && report.problem.dataset.plane()?.objects.iter().any(is_large);
    is_any.then(|| match report.problem.siting.streets {
        Some(_) => "Each object joins the streets at one point. Some are larger than the radius, and their far ends are farther.".into(),
        None => "Touching an object counts as reaching it. Some are larger than a circle, and their far ends are farther.".into(),
    })
}

fn promise(answer: &Answer) -> Option<String> {
    let factor = Lengths::near(100.0, None).show(answer.guarantee?);
    let name = answer.method.name();
    match answer.method {
        Method::SizePtas => Some(format!(
            "The method {name} guarantees that radius with at most {factor} times k centers."
        )),
        _ if answer.status == Status::Optimal => None,
        _ => Some(format!("The method {name} guarantees at most {factor} times the optimum.")),
    }
}

fn advice(report: &Report) -> Option<String> {
    Some(match report.answer.stopped_by {
        _ if report.answer.status == Status::Optimal => return None,
        Some(Limit::Time) => format!("The time ran out. A longer {TIME_LIMIT} may close the gap."),
        Some(Limit::Work) => format!("The work ran out. A larger {WORK_LIMIT} may close the gap."),
        Some(Limit::Interrupt) => "The search was interrupted.".into(),
        None if !report.answer.method.is_exact() => {
            "The default method, auto, goes on to the optimum.".into()
        }
        None if report.problem.dataset.axes().len() > 3 => {
            format!(
                "In so many dimensions the places to try can be too many to list. More time does not help then, but {SITES} does."
            )
        }
        None if report.answer.tolerance.is_some() => {
            format!("A smaller {TOLERANCE} narrows the gap.")
        }
        None => format!("The search ended at the {GAP} asked for, or at the limit of rounding."),
    })
}

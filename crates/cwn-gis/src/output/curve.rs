//! The radius or the weight, and its bound, against k, as a table and as a chart.

use std::io::{self, Write};

use cwn_geom::{Point, Rect};

use super::page::{FAINT, Key, Page, round_below};
use super::palette::COLOURS;
use crate::answer::{Answer, Status};
use crate::message::words::{Lengths, amount};
use crate::report::Sweep;

struct Entry {
    k: usize,
    achieved: f64,
    bound: f64,
    is_optimal: bool,
}

fn entries(answers: &[&Answer]) -> impl Iterator<Item = Entry> + Clone {
    answers.iter().map(|answer| Entry {
        k: answer.k.unwrap_or(0),
        achieved: answer.covered_upper_bound.and(answer.covered).unwrap_or(answer.radius),
        bound: answer.covered_upper_bound.or(answer.lower_bound).unwrap_or(0.0),
        is_optimal: answer.status == Status::Optimal,
    })
}

pub(super) fn write_csv(answers: &[&Answer], out: &mut impl Write) -> io::Result<()> {
    let is_weight = answers[0].covered_upper_bound.is_some();
    writeln!(
        out,
        "k,{},status",
        if is_weight { "covered,covered_upper_bound" } else { "radius,lower_bound" }
    )?;
    entries(answers).try_for_each(|Entry { k, achieved, bound, is_optimal }| {
        writeln!(out, "{k},{achieved},{bound},{}", if is_optimal { "optimal" } else { "feasible" })
    })
}

pub(super) fn write_chart(sweep: &Sweep, out: &mut impl Write) -> io::Result<()> {
    let answers: &[&Answer] = &sweep.answers();
    let (page, unit) = (
        Page::fitting(Rect::around([(0, 0), (2, 1)].map(Point::from))),
        answers[0].unit.as_deref(),
    );
    let (subject, labels) = match answers[0].max_radius {
        None => ("radius".to_owned(), ["optimal radius", "best radius found", "lower bound"]),
        Some(radius) => {
            let what = if answers[0].weight_column.is_some() { "weight" } else { "objects" };
            (
                format!("{what} within {}", Lengths::near(radius, unit).show(radius)),
                ["optimal", "best found", "upper bound"],
            )
        }
    };
    let title = &format!("The {subject} against the number of centers");
    let largest = entries(answers).map(|it| it.achieved.max(it.bound)).fold(0.0, f64::max);
    let plot = Rect {
        min: page.frame.min + Point::new(80.0, 10.0),
        max: page.frame.max - Point::new(12.0, 30.0),
    };
    let (first, last) = (answers[0].k.unwrap_or(0), answers[answers.len() - 1].k.unwrap_or(0));
    let step = round_below(if largest > 0.0 { largest / 4.0 } else { 1.0 });
    let steps = (largest / step).ceil().max(1.0);
    let x = |k: usize| {
        plot.min.x + plot.size().x * ((k - first) as f64 + 0.5) / (last - first + 1) as f64
    };
    let y = |value: f64| plot.max.y - plot.size().y * value / (steps * step);
    page.open(title, out)?;

    writeln!(out, r#"<g font-size="13" fill="{FAINT}">"#)?;
    let lengths = Lengths::near(steps * step, unit);
    for level in (0..=steps as u32).map(|at| f64::from(at) * step) {
        let (left, y) = (plot.min.x, y(level));
        write!(out, r##"<path stroke="#dde1e6" d="M{left} {y:.1}H{}"/>"##, plot.max.x)?;
        writeln!(
            out,
            r#"<text x="{}" y="{:.1}" text-anchor="end">{}</text>"#,
            left - 8.0,
            y + 4.5,
            if answers[0].max_radius.is_some() { amount(level) } else { lengths.show(level) }
        )?;
    }
    let every = round_below(((last - first) as f64 / 8.0).max(1.0)) as usize;
    for k in (first..=last).filter(|k| k % every == 0) {
        writeln!(
            out,
            r#"<text x="{:.1}" y="{}" text-anchor="middle">{k}</text>"#,
            x(k),
            plot.max.y + 22.0
        )?;
    }
    writeln!(
        out,
        r#"<text x="{}" y="{}" text-anchor="end">k</text></g>"#,
        plot.min.x - 8.0,
        plot.max.y + 22.0
    )?;

    let [blue, orange] = [COLOURS[0], COLOURS[5]];
    let line = |value: fn(&Entry) -> f64| -> String {
        entries(answers)
            .map(|entry| format!(" {:.1} {:.1}", x(entry.k), y(value(&entry))))
            .collect()
    };
    let dashed =
        format!(r#"fill="none" stroke="{orange}" stroke-width="1.5" stroke-dasharray="4 4""#);
    writeln!(out, r#"<path {dashed} d="M{}"/>"#, line(|entry| entry.bound))?;
    writeln!(
        out,
        r#"<path fill="none" stroke="{blue}" stroke-width="2" d="M{}"/>"#,
        line(|entry| entry.achieved)
    )?;
    let mark = |x: f64, y: f64, is_optimal: bool| {
        let paint = format!(
            r#"stroke="{blue}" stroke-width="1.5" fill="{}""#,
            if is_optimal { blue } else { "white" }
        );
        format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="3.5" {paint}/>"#)
    };
    for entry in entries(answers).filter(|_| answers.len() <= 120) {
        writeln!(out, "{}", mark(x(entry.k), y(entry.achieved), entry.is_optimal))?;
    }
    let keys = [
        Key::new(mark(0.0, 0.0, true), labels[0]),
        Key::new(mark(0.0, 0.0, false), labels[1]),
        Key::new(format!(r#"<path {dashed} d="M-12 0H8"/>"#), labels[2]),
    ];
    page.close(title, &sweep.headline(), &keys, out)
}

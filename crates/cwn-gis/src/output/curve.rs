//! The radius and its bound against k, as a table and as a chart.

use std::io::{self, Write};

use cwn_geom::{Point, Rect};

use super::page::{FAINT, Key, Page, round_below};
use super::palette::COLOURS;
use crate::answer::{Answer, Status};
use crate::report::Sweep;
use crate::words::Lengths;

struct Entry {
    k: usize,
    radius: f64,
    bound: f64,
    is_optimal: bool,
}

fn entries(answers: &[&Answer]) -> impl Iterator<Item = Entry> + Clone {
    answers.iter().map(|answer| Entry {
        k: answer.k.unwrap_or(0),
        radius: answer.radius,
        bound: answer.lower_bound.unwrap_or(0.0),
        is_optimal: answer.status == Status::Optimal,
    })
}

pub(super) fn write_csv(answers: &[&Answer], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "k,radius,lower_bound,status")?;
    entries(answers).try_for_each(|Entry { k, radius, bound, is_optimal }| {
        writeln!(out, "{k},{radius},{bound},{}", if is_optimal { "optimal" } else { "feasible" })
    })
}

pub(super) fn write_chart(sweep: &Sweep, out: &mut impl Write) -> io::Result<()> {
    let answers: &[&Answer] = &sweep.answers();
    let (title, page) = (
        "The radius against the number of centers",
        Page::fitting(Rect::around([(0, 0), (2, 1)].map(Point::from))),
    );
    let plot = Rect {
        min: page.frame.min + Point::new(80.0, 10.0),
        max: page.frame.max - Point::new(12.0, 30.0),
    };
    let (first, last) = (answers[0].k.unwrap_or(0), answers[answers.len() - 1].k.unwrap_or(0));
    let step = round_below(if answers[0].radius > 0.0 { answers[0].radius / 4.0 } else { 1.0 });
    let steps = (answers[0].radius / step).ceil().max(1.0);
    let x = |k: usize| {
        plot.min.x + plot.size().x * ((k - first) as f64 + 0.5) / (last - first + 1) as f64
    };
    let y = |radius: f64| plot.max.y - plot.size().y * radius / (steps * step);
    page.open(title, out)?;

    writeln!(out, r#"<g font-size="13" fill="{FAINT}">"#)?;
    let lengths = Lengths::near(steps * step, answers[0].unit.as_deref());
    for level in (0..=steps as u32).map(|at| f64::from(at) * step) {
        let (left, y) = (plot.min.x, y(level));
        write!(out, r##"<path stroke="#dde1e6" d="M{left} {y:.1}H{}"/>"##, plot.max.x)?;
        writeln!(
            out,
            r#"<text x="{}" y="{:.1}" text-anchor="end">{}</text>"#,
            left - 8.0,
            y + 4.5,
            lengths.show(level)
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
        line(|entry| entry.radius)
    )?;
    let mark = |x: f64, y: f64, is_optimal: bool| {
        let paint = format!(
            r#"stroke="{blue}" stroke-width="1.5" fill="{}""#,
            if is_optimal { blue } else { "white" }
        );
        format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="3.5" {paint}/>"#)
    };
    for entry in entries(answers).filter(|_| answers.len() <= 120) {
        writeln!(out, "{}", mark(x(entry.k), y(entry.radius), entry.is_optimal))?;
    }
    let keys = [
        Key::new(mark(0.0, 0.0, true), "optimal radius"),
        Key::new(mark(0.0, 0.0, false), "best radius found"),
        Key::new(format!(r#"<path {dashed} d="M-12 0H8"/>"#), "lower bound"),
    ];
    page.close(title, &sweep.headline(), &keys, out)
}

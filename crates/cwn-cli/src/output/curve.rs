//! The radius and its bound against k, as a table and as a chart.

use std::io::{self, Write};

use cwn_geom::{Point, Rect};

use super::page::{FAINT, Key, Page, round_below};
use super::palette::COLOURS;
use crate::report::{Report, Status};
use crate::words::{Lengths, percent, write_columns};

struct Entry {
    k: usize,
    radius: f64,
    bound: f64,
    is_optimal: bool,
}

fn entries(reports: &[Report]) -> impl Iterator<Item = Entry> + Clone {
    reports.iter().map(|report| Entry {
        k: report.k.unwrap_or(0),
        radius: report.radius,
        bound: report.lower_bound.unwrap_or(0.0),
        is_optimal: report.status == Status::Optimal,
    })
}

fn verdict(reports: &[Report]) -> String {
    match entries(reports).filter(|entry| entry.is_optimal).count() {
        count if count == reports.len() => "Each is proven optimal.".to_owned(),
        count => format!("{count} of {} are proven optimal.", reports.len()),
    }
}

pub(crate) fn write_table(
    account: &str,
    reports: &[Report],
    out: &mut impl Write,
) -> io::Result<()> {
    let lengths = Lengths::near(reports[0].radius, None);
    let radius =
        reports[0].unit.as_ref().map_or("radius".to_owned(), |unit| format!("radius ({unit})"));
    let mut rows: Vec<Vec<String>> =
        vec![["k", &radius, "at least", "gap"].map(str::to_owned).to_vec()];
    rows.extend(entries(reports).zip(reports).map(
        |(Entry { k, radius, bound, is_optimal }, report)| {
            let gap = if is_optimal { "optimal".to_owned() } else { percent(report.gap()) };
            vec![k.to_string(), lengths.number(radius), lengths.number(bound), gap]
        },
    ));
    writeln!(out, "{account}\n")?;
    write_columns(&rows, out)?;
    let is_cut_short = reports.iter().any(|report| report.stopped_by.is_some());
    writeln!(
        out,
        "\n{}{}",
        verdict(reports),
        if is_cut_short { " The limits are for all k together." } else { "" }
    )
}

pub(crate) fn write_csv(reports: &[Report], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "k,radius,lower_bound,status")?;
    entries(reports).try_for_each(|Entry { k, radius, bound, is_optimal }| {
        writeln!(out, "{k},{radius},{bound},{}", if is_optimal { "optimal" } else { "feasible" })
    })
}

pub(crate) fn write_chart(reports: &[Report], out: &mut impl Write) -> io::Result<()> {
    let (title, page) = (
        "The radius against the number of centers",
        Page::fitting(Rect::around([(0, 0), (2, 1)].map(Point::from))),
    );
    let plot = Rect {
        min: page.frame.min + Point::new(80.0, 10.0),
        max: page.frame.max - Point::new(12.0, 30.0),
    };
    let (first, last) = (reports[0].k.unwrap_or(0), reports[reports.len() - 1].k.unwrap_or(0));
    let step = round_below(if reports[0].radius > 0.0 { reports[0].radius / 4.0 } else { 1.0 });
    let steps = (reports[0].radius / step).ceil().max(1.0);
    let x = |k: usize| {
        plot.min.x + plot.size().x * ((k - first) as f64 + 0.5) / (last - first + 1) as f64
    };
    let y = |radius: f64| plot.max.y - plot.size().y * radius / (steps * step);
    page.open(title, out)?;

    writeln!(out, r#"<g font-size="13" fill="{FAINT}">"#)?;
    let lengths = Lengths::near(steps * step, reports[0].unit.as_deref());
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
        entries(reports)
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
    for entry in entries(reports).filter(|_| reports.len() <= 120) {
        writeln!(out, "{}", mark(x(entry.k), y(entry.radius), entry.is_optimal))?;
    }
    let keys = [
        Key::new(mark(0.0, 0.0, true), "optimal radius"),
        Key::new(mark(0.0, 0.0, false), "best radius found"),
        Key::new(format!(r#"<path {dashed} d="M-12 0H8"/>"#), "lower bound"),
    ];
    page.close(title, &verdict(reports), &keys, out)
}

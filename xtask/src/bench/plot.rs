//! Gap against time, both on logarithmic axes.

use super::references::geometric_mean;

/// Seconds, and the gap after each.
pub(super) type Curve = Vec<(f64, f64)>;

/// The colour and the name of this build, and of the one beside it.
const STYLES: [(&str, &str); 2] = [("#1565c0", "this build"), ("#c2571a", "the one beside it")];
const TIMES: [f64; 6] = [0.5, 1.0, 2.0, 5.0, 10.0, 20.0];
const PERCENTS: [f64; 7] = [0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0];

/// How far along the `ticks` a value is, from 0 to 1.
fn along(value: f64, ticks: &[f64]) -> f64 {
    ((value / ticks[0]).ln() / (ticks[ticks.len() - 1] / ticks[0]).ln()).clamp(0.0, 1.0)
}

/// For each program, a thin line for each question and a thick one for their geometric mean.
pub(super) fn gaps(programs: &[Vec<Curve>]) -> String {
    let x = |seconds: f64| 60.0 + 440.0 * along(seconds, &TIMES);
    let y = |gap: f64| 290.0 - 270.0 * along(100.0 * gap, &PERCENTS);
    let text = |x: f64, y: f64, anchor: &str, fill: &str, words: &str| {
        format!(
            r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}" fill="{fill}">{words}</text>"#
        )
    };
    let mut parts: Vec<String> = vec![text(280.0, 330.0, "middle", "#333", "time limit")];
    for seconds in TIMES {
        parts.push(text(x(seconds), 310.0, "middle", "#333", &format!("{seconds} s")));
    }
    for percent in PERCENTS {
        let level = y(percent / 100.0);
        parts.push(format!(r##"<path d="M60 {level:.0}H500" stroke="#ddd"/>"##));
        parts.push(text(52.0, level + 4.0, "end", "#333", &format!("{percent}%")));
    }
    for (curves, (colour, name)) in programs.iter().zip(STYLES) {
        let mean_at = |at: usize| {
            let of = |end: fn(&(f64, f64)) -> f64| {
                curves.iter().map(|it| end(&it[at])).collect::<Vec<f64>>()
            };
            geometric_mean(&of(|it| it.0)).zip(geometric_mean(&of(|it| it.1)))
        };
        let mean: Curve = (0..curves.first().map_or(0, Vec::len)).filter_map(mean_at).collect();
        let thin = curves.iter().map(|it| (it, r#"opacity="0.3""#));
        for (curve, style) in thin.chain([(&mean, r#"stroke-width="3""#)]) {
            let points: Vec<String> =
                curve.iter().map(|it| format!("{:.0},{:.0}", x(it.0), y(it.1))).collect();
            parts.push(format!(
                r#"<polyline points="{}" fill="none" stroke="{colour}" {style}/>"#,
                points.join(" ")
            ));
        }
        parts.extend(mean.first().map(|it| text(506.0, y(it.1) + 4.0, "start", colour, name)));
    }
    let open = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 630 340" font-family="sans-serif" font-size="13">"#;
    format!(
        "{open}\n<rect width=\"630\" height=\"340\" fill=\"white\"/>\n{}\n</svg>\n",
        parts.join("\n")
    )
}

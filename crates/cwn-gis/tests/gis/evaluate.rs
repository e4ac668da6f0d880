//! How well existing centers serve, with no search.

use cwn_gis::{ErrorKind, Format, Output, Report, Source};

use crate::{Folder, assert_says, builder, complaint, json, sample, text, verify, written};

fn evaluate(objects: &Source, existing: Source, radius: f64) -> Report {
    builder(objects).existing(existing).build().unwrap().evaluate(Some(radius.into())).unwrap()
}

#[test]
fn its_figures_are_those_of_its_own_assignments() {
    let village = sample("village.geojson").weight("people");
    let report = evaluate(&village, sample("hydrants.csv"), 150.0);
    let layer: serde_json::Value =
        serde_json::from_str(&written(&report, Output::Assignments, Format::GeoJson)).unwrap();
    let row = |it: &serde_json::Value| {
        ["distance", "people"].map(|key| it["properties"][key].as_f64().unwrap())
    };
    let mut rows: Vec<[f64; 2]> = layer["features"].as_array().unwrap().iter().map(row).collect();
    rows.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let within =
        |radius: f64| rows.iter().filter(|it| it[0] <= radius).map(|it| it[1]).sum::<f64>();
    let (total, answer, found) =
        (within(f64::MAX), report.answer(), report.answer().distances.unwrap());
    let quantile = |share: f64| rows.iter().find(|it| within(it[0]) >= share * total).unwrap()[0];
    let mean = rows.iter().map(|it| it[0] * it[1]).sum::<f64>() / total;
    let expected = [mean, quantile(0.5), quantile(0.9), quantile(0.95), rows[rows.len() - 1][0]];
    let found = [found.mean, found.median, found.p90, found.p95, found.max];
    assert!(
        found.iter().zip(expected).all(|(one, other)| (one - other).abs() < 1e-6),
        "{found:?} {expected:?}"
    );
    assert_eq!((answer.covered, answer.radius), (Some(within(150.0)), found[4]));
    verify(&sample("village.geojson"), &json(&report)).unwrap();
}

#[test]
fn objects_with_no_way_are_counted() {
    let (costs, folder) =
        (text("from,to,cost\nmill,a,2\nmill,b,6\nwell,c,1\nwell,b,1"), Folder::new());
    let report = evaluate(
        &costs.clone().matrix("from", "to", "cost"),
        folder.put("open.csv", "from\nmill"),
        5.0,
    );
    let (answer, distances) = (report.answer(), report.answer().distances.unwrap());
    assert_eq!((distances.mean, distances.max, distances.unreachable), (4.0, 6.0, 1));
    assert_eq!((answer.radius, answer.covered, &answer.outliers), (6.0, Some(1.0), &Some(vec![2])));
    assert_says(
        &report.verdict().join(" "),
        "the mean distance is 4, the median 2, and 90% are within 6. There is none for 1 object.",
    );
    assert!(written(&report, Output::Assignments, Format::Csv).contains("b,0,6,false,mill"));

    let honest = json(&report);
    verify(&costs, &honest).unwrap();
    let forgeries = [
        ("/covered", 2.0),
        ("/distances/mean", 3.0),
        ("/objective/value", 5.0),
        ("/lower_bound", 5.0),
    ];
    for (key, value) in forgeries {
        let mut forged = honest.clone();
        *forged.pointer_mut(key).unwrap() = value.into();
        complaint(ErrorKind::Rejected, verify(&costs, &forged));
    }
}

#[test]
fn a_name_that_the_table_lacks_is_refused() {
    let costs = text("from,to,cost\nmill,a,2").matrix("from", "to", "cost");
    let message =
        complaint(ErrorKind::Invalid, builder(&costs).existing(text("name\nmill\nMil")).build());
    assert_says(&message, "record 2: \"Mil\" is no site of the table of costs");
}

//! `verify` rejects each kind of tampering, for its own reason.

use serde_json::{Value, json};

use crate::{Desk, against_schema, number};

type Tampering = (fn(&mut Value), &'static str);

fn scale(value: &mut Value, factor: f64) {
    *value = json!(number(value) * factor);
}

fn assert_rejects(line: &str, tamperings: &[Tampering]) {
    let desk = Desk::with_village();
    let honest = desk.result(line);
    for (tamper, reason) in tamperings {
        let mut result = honest.clone();
        tamper(&mut result);
        desk.put("tampered.json", result.to_string());
        let run = desk.run("verify village.geojson tampered.json");
        assert!(
            run.code == 1 && run.out.is_empty() && run.err.contains(reason),
            "{reason}: {run:?}"
        );
    }
}

#[test]
fn a_tampered_share() {
    let tamperings: [Tampering; 7] = [
        (|it| it["share"] = json!(0.95), "leaves out more"),
        (|it| it["share"] = json!(0.8), "does not force"),
        (|it| it["share"] = json!(null), "leaves out more"),
        (|it| scale(&mut it["covered"], 1.01), "weight that it claims"),
        (|it| scale(&mut it["total_weight"], 1.01), "total weight"),
        (|it| scale(&mut it["clusters"][0]["weight"], 2.0), "not what it claims"),
        (|it| it["witness"] = json!(vec![9; 500]), "does not force"),
    ];
    assert_rejects("solve village.geojson -k 3 --weight people --share 90%", &tamperings);
}

#[test]
fn a_tampered_maxcover() {
    let tamperings: [Tampering; 6] = [
        (|it| it["k"] = json!(4), "it is false that no 4 centers"),
        (|it| it["k"] = json!(2), "but k is 2"),
        (|it| scale(&mut it["max_radius"], 0.9), "was asked for"),
        (|it| scale(&mut it["covered_upper_bound"], 1.1), "claims to be optimal"),
        (|it| scale(&mut it["covered_upper_bound"], 0.9), "is below"),
        (|it| it["outliers"] = json!([]), "weight that it claims"),
    ];
    assert_rejects("maxcover village.geojson -k 3 --radius 100 --weight people", &tamperings);
}

#[test]
fn a_tampered_solution() {
    let tamperings: [Tampering; 14] = [
        (|it| scale(&mut it["radius"], 0.999_999_9), "claims a radius"),
        (|it| scale(&mut it["radius"], 1.000_000_1), "claims a radius"),
        (|it| scale(&mut it["centers"][0][0], 1.000_001), "claims"),
        (|it| scale(&mut it["centers"][3][1], 1.000_000_1), "claims"),
        (|it| it["centers"][0] = json!([10.0, 95.0]), "not a place"),
        (|it| it["witness"].as_array_mut().unwrap().truncate(6), "does not force"),
        (|it| it["witness"] = json!([]), "is empty"),
        (|it| it["witness"][0] = json!(9999), "no object"),
        (|it| it["k"] = json!(6), "does not force"),
        (|it| it["k"] = json!(4), "but k is 4"),
        (|it| scale(&mut it["lower_bound"], 1.01), "not between"),
        (|it| scale(&mut it["lower_bound"], 0.9), "claims to be optimal"),
        (
            |it| it["assignment"][0] = json!((number(&it["assignment"][0]) as usize + 1) % 5),
            "is nearer",
        ),
        (|it| it["objects"] = json!(3), "for 3 objects"),
    ];
    assert_rejects("solve village.geojson -k 5", &tamperings);
}

#[test]
fn a_poor_solution_passed_off_as_optimal() {
    let tamperings: [Tampering; 2] = [
        (
            |it| (it["lower_bound"], it["status"]) = (it["radius"].clone(), json!("optimal")),
            "its witness",
        ),
        (
            |it| (it["lower_bound"], it["witness"]) = (it["radius"].clone(), json!(null)),
            "does not force",
        ),
    ];
    assert_rejects("solve village.geojson -k 5 --work-limit 0", &tamperings);
}

#[test]
fn a_tampered_cover() {
    let tamperings: [Tampering; 4] = [
        (|it| scale(&mut it["max_radius"], 0.8), "was asked for"),
        (|it| scale(&mut it["max_radius"], 1.5), "does not force"),
        (|it| it["centers_lower_bound"] = json!(99), "above its number"),
        (|it| it["centers_lower_bound"] = json!(2), "claims to be optimal"),
    ];
    assert_rejects("cover village.geojson --radius 100", &tamperings);
}

#[test]
fn results_saved_in_format_1_still_verify() {
    for name in ["format-1-solve.json", "format-1-cover.json"] {
        let desk = Desk::new().with_fixture("shapes.csv").with_fixture(name);
        assert!(desk.ok(&format!("verify shapes.csv {name}")).contains("Verified, and optimal."));
        let mut result: Value = serde_json::from_str(&desk.read(name)).unwrap();
        assert_eq!(against_schema(&result), Ok(()));
        result["status"] = json!("good");
        assert!(against_schema(&result).is_err());
    }
}

#[test]
fn the_exported_problem_is_the_cover_of_the_witness() {
    // Two centers serve a pentagon's corners in twos and threes, and just below that only in twos.
    let corner = |at: i32| (f64::from(at) * std::f64::consts::TAU / 5.0).sin_cos();
    let table =
        (0..5).map(corner).fold("x,y\n".to_owned(), |all, (x, y)| format!("{all}{x},{y}\n"));
    let desk = Desk::new().with("in.csv", table);
    desk.result("solve in.csv -k 2");
    desk.ok("verify in.csv result.json --export proof.lp");
    insta::assert_snapshot!(desk.read("proof.lp"));
}

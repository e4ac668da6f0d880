//! `verify --independent` confirms true bounds in every metric, and no others.

use serde_json::json;

use crate::{Desk, number};

#[test]
fn true_bounds_are_confirmed_and_those_from_a_cut_witness_are_not() {
    let desk = ["streets.geojson", "hydrants.csv", "shapes.csv", "yard.csv"]
        .into_iter()
        .fold(Desk::with_village(), Desk::with_fixture)
        .with("world.csv", "lon,lat\n179,10\n-178,40\n0,89\n30,-70\n100,0\n-60,-20\n-100,45\n")
        .with("road.csv", "wkt\n\"LINESTRING (0 5, 30 7, 31 20)\"\n")
        .with("line.csv", "start,end\n0,1\n5,6\n20,21\n");
    desk.ok("generate balls -n 30 -o balls.csv");
    desk.ok("generate ellipses -n 20 -o ellipses.csv");
    for line in [
        "solve village.geojson -k 5",
        "cover village.geojson --radius 100",
        "solve village.geojson -k 3 --within streets.geojson --existing hydrants.csv",
        "solve village.geojson -k 2 --sites hydrants.csv",
        "solve shapes.csv -k 2",
        "cover shapes.csv --radius 0",
        "solve yard.csv -k 2 --within road.csv",
        "solve yard.csv -k 3 --method size-ptas",
        "solve ellipses.csv -k 3",
        "solve world.csv -k 1",
        "solve world.csv -k 3",
        "solve balls.csv -k 3 --coords x,y,z",
        "solve line.csv -k 2",
    ] {
        let mut result = desk.result(line);
        let verify =
            format!("verify {} result.json --independent", line.split(' ').nth(1).unwrap());
        assert!(desk.ok(&verify).contains("Proven independently"), "{line}");
        let served = result["centers"].as_array().unwrap().len();
        if !line.contains("--within") && !line.contains("--sites") {
            result["witness"]
                .as_array_mut()
                .unwrap()
                .truncate(served - usize::from(line.starts_with("cover")));
            desk.put("result.json", result.to_string());
            assert!(desk.run(&verify).err.contains("does not force"), "{line}");
        }
    }
}

#[test]
fn a_bound_is_rejected_from_just_above_the_optimum() {
    let desk = Desk::with_village().with_fixture("yard.csv").with_fixture("streets.geojson");
    for line in
        ["village.geojson -k 5", "yard.csv -k 3", "village.geojson -k 4 --within streets.geojson"]
    {
        let best = desk.result(&format!("solve {line}"));
        let mut poor = desk.result(&format!("solve {line} --work-limit 0"));
        let verify =
            format!("verify {} result.json --independent", line.split(' ').next().unwrap());
        poor["witness"] = best["witness"].clone();
        for (bound, code) in
            [(number(&best["lower_bound"]), 0), (number(&best["radius"]) * 1.000_02, 1)]
        {
            poor["lower_bound"] = json!(bound);
            desk.put("result.json", poor.to_string());
            let run = desk.run(&verify);
            assert!(
                run.code == code && (code == 0 || run.err.contains("does not force")),
                "{line}: {run:?}"
            );
        }
    }
    let late = desk.run("verify village.geojson result.json --independent --time-limit 0");
    assert!(late.code == 1 && late.err.contains("raise --time-limit"), "{late:?}");
}

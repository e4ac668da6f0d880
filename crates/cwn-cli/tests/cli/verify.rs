//! The options and the exit status of `verify`.

use serde_json::json;

use crate::Desk;

#[test]
fn a_false_result_has_exit_status_1_and_prints_only_the_reason() {
    let desk = Desk::with_village();
    let mut result = desk.result("solve village.geojson -k 5");
    assert!(desk.ok("verify village.geojson result.json").contains("Verified, and optimal."));
    result["k"] = json!(4);
    desk.put("tampered.json", result.to_string());
    let run = desk.run("verify village.geojson tampered.json");
    assert!(run.code == 1 && run.out.is_empty() && run.err.contains("but k is 4"), "{run:?}");
}

#[test]
fn each_option_is_heeded() {
    let desk = Desk::with_village();
    desk.result("solve village.geojson -k 5");
    let verify = |options: &str| desk.run(&format!("verify village.geojson result.json {options}"));
    assert!(verify("--independent").out.contains("Proven independently"));
    let late = verify("--independent --time-limit 0");
    assert!(late.code == 1 && late.err.contains("raise --time-limit"), "{late:?}");
    assert_eq!(verify("--export proof.lp").code, 0);
    assert!(desk.read("proof.lp").contains("the minimum is above 5"));
    assert_eq!(verify("--planar").code, 1);
}

#[test]
fn a_folder_with_its_result_can_be_sent_on() {
    let desk = Desk::new().with("in.csv", "x,y\n0,0\n8,0");
    std::fs::create_dir(desk.path("job")).unwrap();
    desk.put("job/sites.csv", "x,y\n3,0");
    desk.ok("solve in.csv -k 1 --sites job/sites.csv -o job/one.json");
    desk.ok("sweep in.csv -k 1..2 --sites job/sites.csv -o job/each.json");
    std::fs::rename(desk.path("job"), desk.path("sent")).unwrap();
    for name in ["one", "each"] {
        desk.ok(&format!("verify in.csv sent/{name}.json"));
    }
}

#[test]
fn a_forged_method_buys_no_further_centers() {
    for (objects, verdict) in
        [("0,0,2\n1,0,2\n9,0,0", "does not apply"), ("0,0,0\n1,0,0\n9,0,0", "where k is 1")]
    {
        let desk = Desk::new().with("in.csv", format!("x,y,radius\n{objects}"));
        let mut result = desk.result("solve in.csv -k 2");
        (result["k"], result["method"], result["epsilon"]) =
            (1.into(), "size-ptas".into(), 1.into());
        desk.put("forged.json", result.to_string());
        let run = desk.run("verify in.csv forged.json");
        assert!(
            (run.err + &run.out).contains(verdict) && !run.out.contains("optimal"),
            "{objects}"
        );
    }
}

#[test]
fn a_table_of_balls_that_was_solved_as_disks_still_verifies() {
    let desk = Desk::new().with("in.csv", "x,y,z,radius\n0,0,0,1\n8,0,5,1");
    let mut result = desk.result("solve in.csv -k 1 --coords x,y");
    result["columns"] = serde_json::Value::Null;
    desk.put("old.json", result.to_string());
    desk.ok("verify in.csv old.json");
}

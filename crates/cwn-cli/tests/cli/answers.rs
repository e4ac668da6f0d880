//! The contract of the result, and the ways in which a search ends.

use serde_json::json;

use crate::{Desk, assert_near, number, scatter};

const DISKS: &str = "name,x,y,radius\na,0,0,1\nb,10,0,3\nunplaced,,,\nc,100,0,0\n";

#[test]
fn solve_gives_every_key_of_the_contract() {
    let result = Desk::new().with("in.csv", DISKS).result("solve in.csv -k 2");
    let expected = json!({
        "format": 3, "objects": 3, "method": "auto", "k": 2, "centers": [[4.0, 0.0], [100.0, 0.0]],
        "radius": 3.0, "centers_lower_bound": null, "status": "optimal", "guarantee": null,
        "unit": null, "assignment": [0, 0, null, 1], "witness": [0, 1, 3],
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(result.get(key), Some(value), "{key}");
    }
    assert_near(&result["lower_bound"], 3.0, 1e-6);
}

#[test]
fn cover_counts_a_tie_as_reached() {
    let desk = Desk::new().with("in.csv", DISKS);
    for (radius, count) in [("0", 3), ("2.999", 3), ("3", 2), ("49.5", 1), ("1e300", 1)] {
        let result = desk.result(&format!("cover in.csv --radius {radius}"));
        assert_eq!(result["centers"].as_array().unwrap().len(), count);
        assert_eq!(
            (&result["centers_lower_bound"], &result["status"]),
            (&json!(count), &json!("optimal"))
        );
    }
}

#[test]
fn with_a_center_for_each_object_the_radius_is_zero() {
    let desk = Desk::with_village().with("in.csv", DISKS);
    for line in
        ["solve in.csv -k 3", "solve in.csv -k 999999999999", "solve village.geojson -k 500"]
    {
        let result = desk.result(line);
        assert_eq!((number(&result["radius"]), &result["status"]), (0.0, &json!("optimal")));
    }
}

#[test]
fn a_limit_gives_a_bracket_that_verifies_and_repeats() {
    let desk = Desk::new().with("in.csv", scatter(1500));
    for question in ["solve in.csv -k 60", "cover in.csv --radius 0.07"] {
        let line = format!("{question} --work-limit 3e8 --seed 4");
        let result = desk.result(&line);
        assert_eq!(
            (&result["status"], &result["stopped_by"]),
            (&json!("feasible"), &json!("work-limit"))
        );
        assert_eq!(result, desk.result(&line));
        assert_eq!(desk.result(&format!("{question} --time-limit 0"))["stopped_by"], "time-limit");
    }
}

#[cfg(unix)]
#[test]
fn a_signal_returns_the_best_bracket() {
    ["INT", "TERM"].into_iter().for_each(interrupt_by);
}

#[cfg(unix)]
fn interrupt_by(signal: &str) {
    use std::io::BufRead;
    use std::process::{Command, Stdio};

    let desk = Desk::new().with("in.csv", scatter(3000) + ",,unplaced\n").with("result.json", "");
    desk.put("in.csv", desk.read("in.csv").replacen("x,y", "x,y,note", 1));
    let mut command = desk.command("solve in.csv -k 80 --time-limit 1000 -o result.json");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The warning shows that the file is read and the search is about to begin.
    std::io::BufReader::new(child.stderr.take().unwrap()).read_line(&mut String::new()).unwrap();
    std::thread::sleep(std::time::Duration::from_millis(500));
    Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success() && String::from_utf8_lossy(&output.stdout).contains("interrupted")
    );
    desk.ok("verify in.csv result.json");
}

#[test]
fn summaries() {
    let desk = Desk::with_village().with("in.csv", DISKS);
    let lines = [
        "solve village.geojson -k 1",
        "solve in.csv -k 2",
        "solve in.csv -k 3",
        "cover in.csv --radius 4",
    ];
    let show = |line: &str| {
        let run = desk.run(&format!("{line} --threads 1 -o result.json"));
        let verified = desk.ok(&format!("verify {} result.json", line.split(' ').nth(1).unwrap()));
        format!("$ cwn {line}\n{}{}\n{verified}", run.err, run.out)
    };
    insta::assert_snapshot!(lines.map(show).join("\n"));
    let quiet = desk.run("solve in.csv -k 2 --quiet");
    assert_eq!((quiet.code, quiet.out + &quiet.err), (0, String::new()));
}

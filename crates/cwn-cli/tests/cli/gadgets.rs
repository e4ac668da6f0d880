use serde_json::Value;

use crate::{Desk, number};

#[test]
fn a_written_instance_solves_to_the_side_that_its_graph_says() {
    let desk = Desk::new().with_fixture("k4.txt");
    for (construction, size) in [("segments", 3), ("segments", 2), ("disks", 3), ("disks", 2)] {
        let printed = desk.ok(&format!("gadget {construction} k4.txt -k {size} -o in.csv --json"));
        let instance: Value = serde_json::from_str(&printed).unwrap();
        let radius = number(&desk.result(&format!("solve in.csv -k {}", instance["k"]))["radius"]);
        assert_eq!(radius <= number(&instance["yes_radius"]), size == 3);
        assert_eq!(radius >= number(&instance["no_radius"]), size == 2);
    }
}

#[test]
fn names_are_free_and_stay_text() {
    let desk = Desk::new().with("plain", "a b\nb c\n").with(
        "fancy",
        "\u{feff}Source,Target\r\n\r\n# roads\r\n\"Old Town\", <b>&\r\n<b>&,c\r\nc,<b>&\r\n",
    );
    desk.ok("gadget segments plain -k 1 -o plain.csv");
    desk.ok("gadget segments fancy -k 1 -o fancy.csv -o fancy.svg");
    assert_eq!(desk.read("plain.csv"), desk.read("fancy.csv"));
    assert!(desk.read("fancy.svg").contains(">&lt;b&gt;&amp;</text>"));
}

#[test]
fn unfit_graphs() {
    let desk = Desk::new()
        .with("k33", "a x\na y\na z\nb x\nb y\nb z\nc x\nc y\nc z\n")
        .with("loop", "a b\n\nb b\n")
        .with("star", "hub 1\nhub 2\nhub 3\nhub 4\n")
        .with("weighted", "a b 3.5\n")
        .with("comment", "# nothing\n");
    let lines = [
        "segments k33",
        "disks loop",
        "disks star",
        "segments weighted",
        "disks comment",
        "segments star --factor 1",
    ];
    insta::assert_snapshot!(
        desk.refusals(&lines.map(|line| format!("gadget {line} -k 1 -o out.csv")))
    );
    assert!(!desk.path("out.csv").exists());
}

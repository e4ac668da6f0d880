//! What the program prints and writes for a table of costs.

use crate::Desk;

const LONG: &str = "cost,store,tract,people\n1.5,007,060.10,1200\n9,007,060.20,30\n4,007,=c,\n8,B,060.10,1200\n2,B,060.20,30\nNA,B,=c,\n";

#[test]
fn what_is_written_and_what_is_refused() {
    let desk = Desk::new().with("costs.csv", LONG).with("apart.csv", "A,x,1\nB,y,1\nB,z,\n");
    let summary = desk
        .ok("solve costs.csv -k 2 --matrix store,tract,cost -o sites.csv --assignments all.csv");
    let no_answer = |line: &str| {
        let run = desk.run(&format!("{line} --matrix 1,2,3"));
        assert_eq!(run.code, 1, "{run:?}");
        run.err
    };
    let refusals = desk.refusals(&[
        "solve costs.csv --matrix store,tract -k 1",
        "solve costs.csv --matrix store,tract,cost -o map.svg -k 1",
    ]);
    let unanswered =
        ["solve apart.csv -k 1 --outliers 1", "solve apart.csv -k 2", "cover apart.csv --radius 5"]
            .map(no_answer)
            .concat();
    insta::assert_snapshot!(
        [summary, desk.read("sites.csv"), desk.read("all.csv"), unanswered, refusals].join("\n")
    );
}

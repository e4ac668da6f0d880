//! Tables of costs.

use serde_json::json;

use crate::Desk;

const LONG: &str = "cost,store,tract,people\n1.5,007,060.10,1200\n9,007,060.20,30\n4,007,=c,\n8,B,060.10,1200\n2,B,060.20,30\nNA,B,=c,\n";

#[test]
fn every_layout_gives_the_same_answers_and_names() {
    let long = "--matrix store,tract,cost";
    for (text, layout) in [
        (LONG.to_owned(), long),
        (
            format!(
                "\u{feff}Routes\r\n\r\n{}",
                LONG.replace(',', ";")
                    .replace("1.5", "1,5")
                    .replace("1200", "1.200")
                    .replace('\n', "\r\n")
            ),
            long,
        ),
        (LONG.replace("007", "\"=\"\"007\"\"\"").replace("NA,B,=c,\n", "9,007,060.20,\n"), long),
        (
            "sep=,\ntract,007,people,B\n060.10,1.5,1200,8\n060.20,9,30,2\n=c,4,,inf\nTotal,14.5,1230,10\n"
                .to_owned(),
            "--matrix wide",
        ),
        (
            "007\tB\tpeople\n060.10\t1.5\t8\t1200\n060.20\t9\t2\t30\n=c\t4\tNA\tNA\n".to_owned(),
            "--matrix wide",
        ),
    ] {
        let desk = Desk::new().with("costs.txt", &text);
        let result = |line: &str| {
            desk.result(&line.replacen(' ', &format!(" costs.txt {layout} --weight people "), 1))
        };
        let one = result("solve -k 1");
        assert_eq!(
            json!([one["radius"], one["site_names"], one["centers"], one["format"]]),
            json!([9.0, ["007"], null, 2]),
            "{text}"
        );
        desk.ok("verify costs.txt result.json --independent");
        assert_eq!(result("cover --radius 4")["sites"], json!([0, 1]));
        assert_eq!(result("maxcover -k 1 --radius 2")["covered"], 1200.0);
        assert_eq!(result("solve -k 1 --share 0.9")["radius"], 1.5);
    }
}

#[test]
fn names_that_look_alike_get_a_warning() {
    for (name, warns) in [
        ("caf\u{e9} a", true),
        ("Cafe\u{301} A", true),
        ("Caf\u{e9}\u{a0}A.", true),
        ("Caf\u{e9} B", false),
    ] {
        let desk = Desk::new().with("costs.csv", format!("Caf\u{e9} A,x,1\n{name},x,2\n"));
        let run = desk.run("solve costs.csv -k 1 --matrix 1,2,3");
        assert_eq!((run.code, run.err.contains("count as two sites")), (0, warns), "{run:?}");
    }
}

#[test]
fn tsplib_matrices_in_each_format() {
    for (format, costs) in [
        ("FULL_MATRIX", "9999 3 7\n3 9999 4\n1 1 9999"),
        ("UPPER_ROW", "3 7\n1"),
        ("LOWER_DIAG_ROW", "0 3 0 7\n1 0"),
    ] {
        let text = format!(
            "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {format}\nEDGE_WEIGHT_SECTION\n{costs}\nEOF\n"
        );
        let result = Desk::new().with("a.tsp", text).result("solve a.tsp -k 1");
        let expected =
            if format == "FULL_MATRIX" { json!([1.0, ["3"]]) } else { json!([3.0, ["2"]]) };
        assert_eq!(json!([result["radius"], result["site_names"]]), expected);
    }
}

#[test]
fn what_is_written_and_what_is_refused() {
    let desk = Desk::new().with("costs.csv", LONG).with("apart.csv", "A,x,1\nB,y,1\nB,z,\n");
    desk.put("twice.csv", format!("{LONG}3,B,060.20,30\n"));
    desk.put("less.csv", LONG.replace("9,", "-9,"));
    desk.put("heavy.csv", LONG.replace("2,B,060.20,30", "2,B,060.20,31"));
    let summary = desk
        .ok("solve costs.csv -k 2 --matrix store,tract,cost -o sites.csv --assignments all.csv");
    let no_answer = |line: &str| {
        let run = desk.run(&format!("{line} --matrix 1,2,3"));
        assert_eq!(run.code, 1, "{run:?}");
        run.err
    };
    let refusals = desk.refusals(
        &[
            "twice.csv --matrix store,tract,cost",
            "less.csv --matrix store,tract,cost",
            "heavy.csv --matrix store,tract,cost --weight people",
            "costs.csv --matrix store,tract,time",
            "costs.csv --matrix store,tract",
            "costs.csv --matrix wide",
            "costs.csv --matrix store,tract,cost -o map.svg",
            "costs.csv --matrix store,tract,cost --existing costs.csv",
            "costs.csv",
        ]
        .map(|it| format!("solve {it} -k 1")),
    );
    let unanswered =
        ["solve apart.csv -k 1 --outliers 1", "solve apart.csv -k 2", "cover apart.csv --radius 5"]
            .map(no_answer)
            .concat();
    insta::assert_snapshot!(
        [summary, desk.read("sites.csv"), desk.read("all.csv"), unanswered, refusals].join("\n")
    );
}

//! Tables of costs.

use cwn_gis::{ErrorKind, Source};
use serde_json::json;

use crate::{
    Reading, assert_says, builder, complaint, json, number, problem, refusal, search, solve,
    solve_as, text, verified, verify_independently, warnings,
};

const LONG: &str = "cost,store,tract,people\n1.5,007,060.10,1200\n9,007,060.20,30\n4,007,=c,\n8,B,060.10,1200\n2,B,060.20,30\nNA,B,=c,\n";

fn long(source: Source) -> Source {
    source.matrix("store", "tract", "cost")
}

#[test]
fn every_layout_gives_the_same_answers_and_names() {
    let layouts: [(String, Reading); 5] = [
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
            Source::wide_matrix,
        ),
        (
            "007\tB\tpeople\n060.10\t1.5\t8\t1200\n060.20\t9\t2\t30\n=c\t4\tNA\tNA\n".to_owned(),
            Source::wide_matrix,
        ),
    ];
    for (content, layout) in layouts {
        let file = text(&content);
        let source = layout(file.clone()).weight("people");
        let (all, most) = (problem(&source), builder(&source).share(0.9).build().unwrap());
        let result = |report| json(&verified(&file, report));
        let one = result(all.solve(1, &search()));
        assert_eq!(
            json!([one["radius"], one["site_names"], one["centers"]]),
            json!([9.0, ["007"], null]),
            "{content}"
        );
        assert!(number(&one["format"]) >= 2.0, "release 0.1.0 would misread it");
        verify_independently(&file, &one).unwrap();
        assert_eq!(result(all.cover(4.0, &search()))["sites"], json!([0, 1]));
        assert_eq!(result(all.maxcover(1, 2.0, &search()))["covered"], 1200.0);
        assert_eq!(result(most.solve(1, &search()))["radius"], 1.5);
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
        let file = text(format!("Caf\u{e9} A,x,1\n{name},x,2\n"));
        let said = warnings(&solve_as(&file, |it| it.matrix("1", "2", "3"), 1));
        assert_eq!(said.contains("count as two sites"), warns, "{name}: {said}");
    }
}

#[test]
fn tsplib_matrices_in_each_format() {
    for (format, costs) in [
        ("FULL_MATRIX", "9999 3 7\n3 9999 4\n1 1 9999"),
        ("UPPER_ROW", "3 7\n1"),
        ("LOWER_DIAG_ROW", "0 3 0 7\n1 0"),
    ] {
        let content = format!(
            "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {format}\nEDGE_WEIGHT_SECTION\n{costs}\nEOF\n"
        );
        let result = json(&solve(&text(content), 1));
        let expected =
            if format == "FULL_MATRIX" { json!([1.0, ["3"]]) } else { json!([3.0, ["2"]]) };
        assert_eq!(json!([result["radius"], result["site_names"]]), expected);
    }
}

#[test]
fn refusals() {
    let costs = || Source::bytes("costs.csv", LONG);
    let refusals = [
        refusal(&long(Source::bytes("twice.csv", format!("{LONG}3,B,060.20,30\n")))),
        refusal(&long(Source::bytes("less.csv", LONG.replace("9,", "-9,")))),
        refusal(
            &long(Source::bytes("heavy.csv", LONG.replace("2,B,060.20,30", "2,B,060.20,31")))
                .weight("people"),
        ),
        refusal(&costs().matrix("store", "tract", "time")),
        refusal(&costs().wide_matrix()),
        complaint(ErrorKind::Invalid, builder(&long(costs())).within(costs()).build()),
        refusal(&costs()),
    ];
    insta::assert_snapshot!(refusals.join("\n"));
}

#[test]
fn a_diagonal_that_is_marked_is_no_way_and_one_left_empty_is_free() {
    let table =
        |own: &str| text(format!("id,A,B\nA,{own},5\nB,5,{own}")).wide_matrix().no_data(-1.0);
    assert_eq!(solve(&table("-1"), 2).answer().radius, 5.0);
    assert_eq!(solve(&table(""), 2).answer().radius, 0.0);
}

#[test]
fn a_sweep_begins_with_the_first_k_that_has_an_answer() {
    let table = problem(&text("id,P,Q,R,S\nu,3,,,1\nv,,4,,\nw,,,2,").wide_matrix());
    let sweep = table.sweep(1..=4, &search()).unwrap();
    assert!(sweep.steps().map(|it| (it.k, it.value)).eq([(3, 4.0), (4, 4.0)]));
    assert_says(&sweep.headline(), "Below k = 3");
    assert_says(&table.sweep(1..=2, &search()).unwrap_err().to_string(), "raise -k");
}

//! Every refusal has exit status 2, and names the place and the cause.

use crate::Desk;

#[test]
fn commands() {
    let desk = Desk::new().with("in.csv", "x,y\n1,2\n").with("new.json", r#"{"format":99}"#);
    let lines = [
        "solve missing.csv -k 1",
        "solve in.csv -k 0",
        "solve in.csv -k -2",
        "cover in.csv --radius -1",
        "cover in.csv --radius NaN",
        "solve in.csv -k 1 --gap 1",
        "solve in.csv -k 1 --time-limit -1",
        "solve in.csv -k 1 --coords x,z",
        "solve in.csv -k 1 -o in.csv",
        "solve in.csv -k 1 -o map.png",
        "solve in.csv -k 1 -o nowhere/map.svg",
        "verify in.csv in.csv",
        "verify in.csv new.json",
    ];
    insta::assert_snapshot!(desk.refusals(&lines));
    assert_eq!(desk.read("in.csv"), "x,y\n1,2\n");
}

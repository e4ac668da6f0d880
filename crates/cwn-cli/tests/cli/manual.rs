//! The commands that the manual shows work as printed.

use crate::{Desk, fixture};

/// The lines of the page's `sh` blocks, without their comments.
fn commands(page: &str) -> Vec<String> {
    let text = std::fs::read_to_string(fixture("..").join(page)).unwrap();
    let blocks = text.split("```sh").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let lines = blocks.flat_map(str::lines).map(|line| line.split(" #").next().unwrap().trim());
    lines.filter(|line| !line.is_empty()).map(str::to_owned).collect()
}

#[test]
fn every_command_of_the_readme_and_the_guide_runs() {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("fixtures")).unwrap();
    let files = std::fs::read_dir(fixture("")).unwrap().map(|it| it.unwrap().path());
    for file in files.filter(|it| it.is_file()) {
        std::fs::copy(&file, desk.path("fixtures").join(file.file_name().unwrap())).unwrap();
    }
    let lines = ["README.md", "docs/guide.md"].map(commands).concat();
    assert!(lines.len() > 10);
    // The test command is the one that is running.
    for line in lines.iter().filter(|line| *line != "cargo test --workspace") {
        let words = ["cwn ", "cargo run --release -p cwn-cli -- "]
            .iter()
            .find_map(|it| line.strip_prefix(it));
        let words = words.unwrap_or_else(|| panic!("{line} is not a command of cwn"));
        let run = desk.run(words);
        assert!(
            run.code == 0 && !run.out.is_empty() && !run.err.contains("warning"),
            "{line}: {run:?}"
        );
        for name in words.split(" -o ").skip(1).map(|rest| rest.split(' ').next().unwrap()) {
            assert!(!desk.read(name).is_empty(), "{line}");
        }
    }
}

#[test]
fn each_help_ends_with_examples_whose_options_exist() {
    let desk = Desk::new();
    let commands = [
        "",
        "solve",
        "cover",
        "sweep",
        "verify",
        "inspect",
        "canonical",
        "gadget",
        "generate",
        "completions",
    ];
    for help in commands.map(|command| desk.ok(&format!("{command} --help"))) {
        let (_, examples) = help.split_once("Examples:\n").unwrap();
        for example in examples.lines().filter_map(|line| line.strip_prefix("  cwn ")) {
            let run = desk.run(example.split(" > ").next().unwrap());
            assert!(!run.err.contains("--help"), "{example}: {run:?}");
        }
    }
    assert!(desk.ok("completions fish").contains("-l service-areas"));
}

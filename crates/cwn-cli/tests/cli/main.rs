//! The program, run as a user runs it.

mod answers;
mod bad_input;
#[cfg(unix)]
mod browser;
mod cases;
mod exports;
mod gadgets;
mod gdal;
mod manual;
mod matrix;
mod methods;
mod outputs;
mod reading;
mod released;
mod shares;
mod siting;
mod streets;
mod verify;
mod voronoi;
mod whole;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures").join(name)
}

/// An empty folder to work in.
struct Desk(tempfile::TempDir);

#[derive(Debug)]
struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn with_village() -> Self {
        Self::new().with_fixture("village.geojson")
    }

    fn with_fixture(self, name: &str) -> Self {
        self.with(name, std::fs::read(fixture(name)).unwrap())
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.put(name, content);
        self
    }

    fn put(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cwn"));
        command.args(line.split_whitespace()).current_dir(&self.0);
        command
    }

    fn run(&self, line: &str) -> Run {
        let output = self.command(line).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code().unwrap(), out, err }
    }

    #[track_caller]
    fn ok(&self, line: &str) -> String {
        let run = self.run(line);
        assert_eq!(run.code, 0, "{line}: {run:?}");
        run.out
    }

    /// Each command with the first line of its complaint.
    fn refusals(&self, lines: &[impl AsRef<str>]) -> String {
        let refusal = |line: &str| {
            let run = self.run(line);
            assert!(run.code == 2 && run.out.is_empty(), "{line}: {run:?}");
            format!(
                "$ cwn {line}\n{}\n",
                run.err.lines().find(|it| !it.starts_with("warning")).unwrap()
            )
        };
        lines.iter().map(|line| refusal(line.as_ref())).collect()
    }

    /// The result of `solve` or `cover`, which `verify` has accepted.
    #[track_caller]
    fn result(&self, line: &str) -> Value {
        let json = self.ok(&format!("{line} --json --threads 1"));
        self.put("result.json", &json);
        self.ok(&format!("verify {} result.json", line.split(' ').nth(1).unwrap()));
        let result = serde_json::from_str(&json).unwrap();
        assert_eq!(against_schema(&result), Ok(()));
        result
    }
}

/// Also fails on a key that the schema does not describe.
fn against_schema(result: &Value) -> Result<(), String> {
    static SCHEMA: LazyLock<(boon::Schemas, boon::SchemaIndex)> = LazyLock::new(|| {
        let text = std::fs::read_to_string(fixture("../docs/result.schema.json")).unwrap();
        let mut schema: Value = serde_json::from_str(&text).unwrap();
        schema["$defs"]["Result"]["additionalProperties"] = false.into();
        let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
        compiler.add_resource("urn:result", schema).unwrap();
        let index = compiler.compile("urn:result", &mut schemas).unwrap();
        (schemas, index)
    });
    SCHEMA.0.validate(result, SCHEMA.1).map_err(|error| format!("{error:#}"))
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[track_caller]
fn assert_near(value: &Value, expected: f64, share: f64) {
    assert!(
        (number(value) - expected).abs() <= share * expected.abs(),
        "{value} is not {expected}"
    );
}

fn scatter(count: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..count).fold("x,y\n".to_owned(), |text, _| format!("{text}{},{}\n", rng.f64(), rng.f64()))
}

//! Uses the crates and the wheel as others would: from the packages, and from outside the checkout.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::python::Environment;
use crate::workspace::{LIBRARIES, cargo, metadata, output_of, root, run_openly};

const VILLAGE: &str = "fixtures/village.geojson";
const QUESTION: [&str; 5] = ["-k", "5", "--threads", "1", "--json"];
const WITHOUT_EXTRAS: &str =
    "import cwn; assert cwn.solve('village.geojson', k=5).centers.shape == (5, 2)";

pub(crate) fn run() -> Result<()> {
    let metadata = metadata()?;
    let target = Path::new(metadata["target_directory"].as_str().context("cargo names no target")?);
    use_wheels(&use_crates(target)?)
}

/// Returns the result of the village that all must give.
fn use_crates(target: &Path) -> Result<Vec<u8>> {
    let outside = tempfile::tempdir()?;
    let version = env!("CARGO_PKG_VERSION");
    run_openly(&mut cargo(
        "package --workspace --exclude xtask --exclude cwn-py --allow-dirty --no-verify",
    ))?;
    // The packages name each other by version, so the unpacked ones stand in for the registry's.
    let mut config = "[patch.crates-io]\n".to_owned();
    for name in LIBRARIES.into_iter().chain(["cwn-cli"]) {
        let package = target.join(format!("package/{name}-{version}.crate"));
        output_of(Command::new("tar").arg("-xmzf").arg(package).current_dir(&outside))?;
        config += &format!("{name} = {{ path = \"{name}-{version}\" }}\n");
    }
    fs::create_dir(outside.path().join(".cargo"))?;
    fs::write(outside.path().join(".cargo/config.toml"), config)?;
    let out_there = |words: &str| {
        let mut command = cargo(words);
        command.current_dir(&outside).env("CARGO_TARGET_DIR", outside.path().join("target"));
        command
    };

    for name in LIBRARIES {
        let readme =
            fs::read_to_string(outside.path().join(format!("{name}-{version}/README.md")))?;
        let user = outside.path().join(format!("uses-{name}"));
        ["src", "fixtures"].iter().try_for_each(|it| fs::create_dir_all(user.join(it)))?;
        fs::copy(root().join(VILLAGE), user.join(VILLAGE))?;
        fs::write(user.join("src/main.rs"), example(&readme, "```rust")?)?;
        let package = format!("[package]\nname = \"uses-{name}\"\nedition = \"2021\"\n");
        fs::write(
            user.join("Cargo.toml"),
            format!("{package}[dependencies]\n{name} = \"{version}\"\n"),
        )?;
        run_openly(out_there("run --quiet").current_dir(user))?;
    }

    let user = outside.path().join("uses-cwn-gis");
    let from_git = format!("--locked cwn-cli --git file://{}", root().display());
    let by_library = fs::read(user.join("result.json"))?;
    for source in [format!("--path cwn-cli-{version}"), from_git] {
        let mut install = out_there("install --quiet --force --root installed");
        run_openly(install.args(source.splitn(4, ' ')))?;
        let mut cwn = Command::new(outside.path().join("installed/bin/cwn"));
        cwn.args(["solve", VILLAGE]).args(QUESTION).current_dir(&user);
        ensure!(output_of(&mut cwn)? == by_library, "the program and cwn-gis's example differ");
    }
    Ok(by_library)
}

fn example<'a>(readme: &'a str, opening: &str) -> Result<&'a str> {
    let block =
        readme.split_once(opening).and_then(|it| it.1.split_once('\n')?.1.split_once("```"));
    Ok(block.context("a README has no example")?.0)
}

/// The wheel and a clone, each in an environment of its own: first without the extras, and then with them.
fn use_wheels(expected: &[u8]) -> Result<()> {
    let (builder, readme) =
        (Environment::new()?, fs::read_to_string(root().join("crates/cwn-py/README.md"))?);
    builder.install(["maturin"])?;
    let wheel = builder.build_wheel("--release")?;
    ensure!(wheel.to_string_lossy().contains("-abi3-"), "{wheel:?} is not for the stable ABI");
    for source in [wheel.display().to_string(), format!("git+file://{}", root().display())] {
        eprintln!("$ pip install {source}");
        let user = Environment::new()?;
        fs::copy(root().join(VILLAGE), user.folder().join("village.geojson"))?;
        user.install([source])?;
        let printed =
            output_of(user.program("cwn").args(["solve", "village.geojson"]).args(QUESTION))?;
        ensure!(printed == expected, "the wheel's command and cwn-gis's example differ");
        run_openly(user.program("python").args(["-c", WITHOUT_EXTRAS]))?;
        user.install(["cwn[geo,plot]"])?;
        run_openly(user.program("python").args(["-c", example(&readme, "```python")?]))?;
    }
    Ok(())
}

//! Uses the crates as others would: from the packages, and from outside the checkout.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::workspace::{LIBRARIES, cargo, metadata, output_of, root, run_openly};

const VILLAGE: &str = "fixtures/village.geojson";

pub(crate) fn run() -> Result<()> {
    let (outside, metadata) = (tempfile::tempdir()?, metadata()?);
    let target = Path::new(metadata["target_directory"].as_str().context("cargo names no target")?);
    let version = env!("CARGO_PKG_VERSION");
    run_openly(&mut cargo("package --workspace --exclude xtask --allow-dirty --no-verify"))?;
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
        let example =
            readme.split_once("```rust").and_then(|it| it.1.split_once('\n')?.1.split_once("```"));
        let user = outside.path().join(format!("uses-{name}"));
        ["src", "fixtures"].iter().try_for_each(|it| fs::create_dir_all(user.join(it)))?;
        fs::copy(root().join(VILLAGE), user.join(VILLAGE))?;
        fs::write(user.join("src/main.rs"), example.context("a README has no example")?.0)?;
        let package = format!("[package]\nname = \"uses-{name}\"\nedition = \"2021\"\n");
        fs::write(
            user.join("Cargo.toml"),
            format!("{package}[dependencies]\n{name} = \"{version}\"\n"),
        )?;
        run_openly(out_there("run --quiet").current_dir(user))?;
    }

    let user = outside.path().join("uses-cwn-gis");
    let from_git = format!("--locked cwn-cli --git file://{}", root().display());
    for source in [format!("--path cwn-cli-{version}"), from_git] {
        let mut install = out_there("install --quiet --force --root installed");
        run_openly(install.args(source.splitn(4, ' ')))?;
        let mut cwn = Command::new(outside.path().join("installed/bin/cwn"));
        cwn.args(["solve", VILLAGE, "-k", "5", "--threads", "1", "--json"]).current_dir(&user);
        let by_library = fs::read(user.join("result.json"))?;
        ensure!(output_of(&mut cwn)? == by_library, "the program and cwn-gis's example differ");
    }
    Ok(())
}

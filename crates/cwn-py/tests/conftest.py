import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

import geopandas
import pytest

os.environ["MPLBACKEND"] = "agg"
ROOT = Path(__file__).parents[3]


class Command:
    """The program that cargo built, or else the one that came with the package."""

    installed = shutil.which("cwn", path=sysconfig.get_path("scripts"))
    program = os.environ.get("CWN_PROGRAM", installed)

    def run(self, line):
        return subprocess.run([self.program, *line.split()], capture_output=True, text=True)

    def result(self, line):
        run = self.run(f"{line} --json --threads 1")
        assert run.returncode == 0, run.stderr
        return json.loads(run.stdout)


@pytest.fixture
def command():
    return Command()


@pytest.fixture
def root():
    return ROOT


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch):
    """An empty folder to work in, with the fixtures under their usual name."""
    (tmp_path / "fixtures").symlink_to(ROOT / "fixtures")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def village():
    """With labels that are neither positions nor in order."""
    buildings = geopandas.read_file("fixtures/village.geojson")
    return buildings.set_axis([f"b{999 - at}" for at in range(len(buildings))])

import os
import subprocess
import sys

import pytest

WHEELS = {"3.11": "*cp311-cp311-win_amd64.whl", "3.12": "*cp312-abi3-win_amd64.whl"}


@pytest.fixture(scope="module")
def wine_environment(tmp_path_factory):
    environment = {**os.environ, "WINEPREFIX": str(tmp_path_factory.mktemp("wine")), "WINEDEBUG": "-all"}
    yield environment
    subprocess.run(["wineserver", "--kill"], env=environment, check=False)


def test_the_command_needs_no_other_file(package, run, wine_environment, tmp_path):
    run("unzip", "-j", package("*windows-x86_64.zip"), "*/ifcstep.exe")
    run("wine", "ifcstep.exe", "convert", "tower.ifc", "Türm.ifc", env=wine_environment)
    assert (tmp_path / "Türm.ifc").read_bytes() == (tmp_path / "tower.ifc").read_bytes()


@pytest.mark.parametrize("version", WHEELS)
def test_a_wheel_installs_and_runs(version, package, python_for, run, run_readme_example, wine_environment):
    target = ["--target=site", "--platform=win_amd64", f"--python-version={version}", "--only-binary=:all:"]
    run(sys.executable, "-m", "pip", "install", "-q", *target, package(WHEELS[version]))
    python = python_for(version, "win-64") / "python.exe"
    # Under wine, Python starts only if all three streams are pipes.
    run_readme_example(
        "wine", python, env={**wine_environment, "PYTHONPATH": "site"}, input="", stderr=subprocess.STDOUT
    )

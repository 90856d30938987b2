import json
import os
import shutil
import sys

import pytest

WHEELS = {"3.11": "*cp311-cp311-manylinux*.whl", "3.12": "*cp312-abi3-manylinux*.whl"}


@pytest.mark.parametrize("version", WHEELS)
def test_a_wheel_installs_and_runs(version, package, python_for, run, run_readme_example):
    run(python_for(version, "linux-64") / "bin/python", "-m", "venv", "venv")
    run("venv/bin/pip", "install", "-q", "--only-binary=:all:", package(WHEELS[version]))
    run_readme_example("venv/bin/python")
    assert "IFC4" in run("venv/bin/ifcstep", "info", "tower.ifc")


@pytest.mark.parametrize("version", WHEELS)
def test_a_wheel_needs_no_newer_system_than_its_tag_says(version, package, run):
    report = json.loads(run(sys.executable, "-m", "auditwheel", "show", "--json", package(WHEELS[version])))
    assert report["external_libs"] == {}
    assert int(report["overall_tag"].split("_")[2]) <= 28


def test_the_static_command_runs_in_an_empty_root(package, run, tmp_path):
    run("tar", "-xf", package("*linux-x86_64.tar.gz"), "--strip-components=1")
    root = tmp_path / "root"
    root.mkdir()
    for name in ("ifcstep", "tower.ifc"):
        shutil.copy(tmp_path / name, root)
    chroot = ["chroot"] if os.geteuid() == 0 else ["unshare", "--map-root-user", "chroot"]
    run(*chroot, root, "/ifcstep", "convert", "tower.ifc", "tower.ifczip")
    run(*chroot, root, "/ifcstep", "convert", "tower.ifczip", "again.ifc")
    assert (root / "again.ifc").read_bytes() == (root / "tower.ifc").read_bytes()

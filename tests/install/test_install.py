import difflib
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CONSUMER = Path(__file__).parent / "consumer"


def run(*words):
    subprocess.run(words, check=True)


def test_a_project_builds_against_the_installed_library(tmp_path):
    run("cmake", "--install", ROOT / "build", "--prefix", tmp_path / "prefix")
    run("cmake", "-S", CONSUMER, "-B", tmp_path / "build", "-GNinja", f"-DCMAKE_PREFIX_PATH={tmp_path / 'prefix'}")
    run("cmake", "--build", tmp_path / "build")
    before, after = ROOT / "fixtures/tower.ifc", tmp_path / "out.ifc"
    run(tmp_path / "build/consumer", before, after)

    lines = [path.read_bytes().decode().splitlines(keepends=True) for path in (before, after)]
    old, new, added = (line for line in difflib.ndiff(*lines) if line[0] in "+-")
    assert new[2:] == old[2:].replace(old.split("'")[3], "Renamed", 1)
    assert added.endswith("=IFCORGANIZATION($,'Added',$,$,$);\n")
    run(tmp_path / "prefix/bin/ifcstep", "info", after)


def test_a_project_takes_the_library_as_a_subdirectory(tmp_path):
    run("cmake", "-S", CONSUMER, "-B", tmp_path, "-GNinja", f"-DIFCSTEP_SOURCE={ROOT}")
    plan = subprocess.check_output(["ninja", "-C", tmp_path, "-t", "commands", "consumer"], text=True)
    assert "ifcstep/libifcstep.a" in plan.splitlines()[-1]
    assert "tools/cli" not in (tmp_path / "build.ninja").read_text()

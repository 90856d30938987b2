import difflib
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CONSUMER = Path(__file__).parent / "consumer"
TOWER = ROOT / "fixtures/tower.ifc"


def run(*words, **environment):
    return subprocess.check_output(words, text=True, env={**os.environ, **environment})


def check_consumer(program, output, **environment):
    run(program, TOWER, output, **environment)
    lines = [path.read_bytes().decode().splitlines(keepends=True) for path in (TOWER, output)]
    old, new, added = (line for line in difflib.ndiff(*lines) if line[0] in "+-")
    assert new[2:] == old[2:].replace(old.split("'")[3], "Renamed", 1)
    assert added.endswith("=IFCORGANIZATION($,'Added',$,$,$);\n")


def test_find_package_serves_a_moved_copy(prefix, tmp_path):
    run("cmake", "-S", CONSUMER, "-B", tmp_path, "-GNinja", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path)
    check_consumer(tmp_path / "consumer", tmp_path / "out.ifc")


def test_pkg_config_serves_a_moved_copy(prefix, tmp_path):
    (description,) = prefix.rglob("ifcstep.pc")
    flags = run("pkg-config", "--cflags", "--libs", "ifcstep", PKG_CONFIG_PATH=str(description.parent)).split()
    run("c++", "-std=c++20", CONSUMER / "main.cpp", *flags, "-o", tmp_path / "consumer")
    check_consumer(tmp_path / "consumer", tmp_path / "out.ifc", LD_LIBRARY_PATH=str(description.parents[1]))


def test_the_moved_command_runs(prefix):
    assert "IFC4" in run(prefix / "bin/ifcstep", "info", TOWER)


def test_no_package_file_names_a_path_of_this_machine(prefix, build):
    files = [*prefix.rglob("*.cmake"), *prefix.rglob("*.pc")]
    assert len(files) >= 4
    for file in files:
        text = file.read_text("utf-8")
        assert [path for path in (ROOT, build, prefix.parent, "/usr/include", "/usr/lib/") if str(path) in text] == []


def test_a_project_takes_the_library_as_a_subdirectory(tmp_path):
    run("cmake", "-S", CONSUMER, "-B", tmp_path, "-GNinja", f"-DIFCSTEP_SOURCE={ROOT}")
    plan = run("ninja", "-C", tmp_path, "-t", "commands", "consumer")
    assert "ifcstep/libifcstep.a" in plan.splitlines()[-1]
    assert "tools/cli" not in (tmp_path / "build.ninja").read_text()

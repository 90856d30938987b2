import os
import shutil
import subprocess
import zipfile

import pytest

pytestmark = [pytest.mark.posix, pytest.mark.skipif(shutil.which("git") is None, reason="needs git")]

SOUTH_WALL = "1jm6eOyNX9AQjkNLECaSis"
EAST_WALL = "06sI9D7lD1a8gCGmflv4TM"
PATTERNS = b"*.[iI][fF][cC] merge=ifc diff=ifc\n*.[iI][fF][cC][zZ][iI][pP] merge=ifc diff=ifc -text\n"


def git(*words, status=0):
    done = subprocess.run(["git", *words], capture_output=True, text=True, timeout=120)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def commit(message="Save"):
    git("add", "-A")
    git("commit", "-qm", message)


def changed_lines(*words):
    lines = git("diff", *words).splitlines()
    return [line for line in lines if line[0] in "+-" and not line.startswith(("+++", "---"))]


@pytest.fixture
def home(tmp_path, monkeypatch):
    """Keeps the user's own settings out of reach."""
    folder = tmp_path / "home"
    folder.mkdir()
    (folder / ".gitconfig").write_text("[user]\nname = Test\nemail = test@example.com\n")
    for name in [name for name in os.environ if name.startswith(("GIT_", "XDG_"))]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("HOME", str(folder))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path))
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def repository(home, tmp_path, monkeypatch):
    folder = tmp_path / "our building"
    folder.mkdir()
    monkeypatch.chdir(folder)
    git("init", "-q", "-b", "main")
    return folder


@pytest.fixture
def branches(ifcstep, fixtures, repository):
    """Commits the tower, edits it on `side` and on `main`, and gives its path."""

    def make(ours, theirs, name="tower.ifc"):
        ifcstep("git-setup")
        ifcstep("convert", fixtures / "tower.ifc", name)
        commit()
        git("branch", "side")
        for branch, (selected, change) in (("side", theirs), ("main", ours)):
            git("checkout", "-q", branch)
            ifcstep("edit", name, "--select", selected, "--set", change, "--in-place")
            commit(branch)
        return repository / name

    return make


@pytest.mark.parametrize("name", ["tower.ifc", "the $tower's.IFC", "tower.ifcZIP"])
def test_two_branches_merge_cleanly(ifcstep, branches, name):
    # Both sides give out the same new ids, which git's own merge cannot settle.
    model = branches((SOUTH_WALL, "Ours.Note=a"), (EAST_WALL, "Theirs.Note=b"), name)
    git("merge", "side", "-m", "Merge")
    assert git("status", "--porcelain") == ""
    assert zipfile.is_zipfile(model) == name.endswith("ZIP")
    ifcstep("validate", model)
    assert changed_lines("HEAD^1", "HEAD") == [f'+  {EAST_WALL} Theirs.Note: IfcLabel("b")']
    assert changed_lines("HEAD^2", "HEAD") == [f'+  {SOUTH_WALL} Ours.Note: IfcLabel("a")']


def test_a_conflict_stops_the_merge_and_leaves_a_valid_model(ifcstep, branches):
    model = branches((SOUTH_WALL, "Tag=ours"), (SOUTH_WALL, "Tag=theirs"))
    report = git("merge", "side", status=1)
    assert all(word in report for word in (SOUTH_WALL, "Tag", "W1", "ours", "theirs"))
    assert git("status", "--porcelain") == "UU tower.ifc\n"
    ifcstep("validate", model)
    assert changed_lines(":3:tower.ifc", ":2:tower.ifc") == [
        f'-  {SOUTH_WALL} Tag: "theirs"',
        f'+  {SOUTH_WALL} Tag: "ours"',
    ]
    ifcstep("edit", model, "--select", SOUTH_WALL, "--set", "Tag=settled", "--in-place")
    commit("Merge")
    assert len(git("log", "-1", "--format=%p").split()) == 2


def test_a_merge_works_where_git_converts_line_ends(branches):
    git("config", "core.autocrlf", "true")
    model = branches((SOUTH_WALL, "Tag=ours"), (SOUTH_WALL, "Name=theirs"))
    git("merge", "side", "-m", "Merge")
    text = model.read_bytes()
    assert b"'ours'" in text and b"'theirs'" in text
    assert text.count(b"\n") == text.count(b"\r\n")


def test_a_file_that_both_branches_added_has_an_empty_base(ifcstep, fixtures, repository):
    ifcstep("git-setup")
    commit()
    git("branch", "side")
    for branch in ("side", "main"):
        git("checkout", "-q", branch)
        ifcstep("edit", fixtures / "tower.ifc", "--header", f"name={branch}", "-o", "tower.ifc")
        commit(branch)
    git("merge", "side", "-m", "Merge")
    assert changed_lines("HEAD^1", "HEAD") == []


def test_a_damaged_side_stops_the_merge_and_ours_stays(branches):
    model = branches((SOUTH_WALL, "Tag=ours"), (EAST_WALL, "Tag=theirs"))
    ours = model.read_bytes()
    git("checkout", "-q", "side")
    model.write_bytes(model.read_bytes()[:3000])
    commit()
    git("checkout", "-q", "main")
    assert "--recover" in git("merge", "side", status=1)
    assert model.read_bytes() == ours


def test_git_diff_names_the_object_and_ignores_spelling(ifcstep, branches):
    model = branches((SOUTH_WALL, "Pset_WallCommon.FireRating=REI 120"), (EAST_WALL, "Tag=x"))
    assert changed_lines("HEAD^", "HEAD") == [
        f'-  {SOUTH_WALL} Pset_WallCommon.FireRating: IfcLabel("REI 90")',
        f'+  {SOUTH_WALL} Pset_WallCommon.FireRating: IfcLabel("REI 120")',
    ]
    assert f'@@ IfcWall "South wall" {SOUTH_WALL}\n' in git("diff", "HEAD^", "HEAD")
    ifcstep("convert", model, model, "--normalize")
    model.write_bytes(model.read_bytes().replace(b"\n", b"\r\n"))
    assert git("status", "--porcelain") == " M tower.ifc\n"
    assert changed_lines() == []


def test_a_log_goes_through_whatever_the_history_holds(ifcstep, fixtures, repository):
    ifcstep("git-setup")
    tower = (fixtures / "tower.ifc").read_bytes()
    pointer = b"version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n"
    for content in (b"", pointer, tower[:3000], b"PK\3\4\0cut", tower):
        (repository / "tower.ifc").write_bytes(content)
        commit()
    log = git("log", "-p")
    assert all(part in log for part in ("+  text: oid sha256:4d7a", "+Damaged text", "+  content: 8 bytes", "+IfcWall"))


def test_the_set_up_keeps_other_lines_and_does_nothing_twice(ifcstep, repository):
    attributes = repository / ".gitattributes"
    attributes.write_bytes(b"# ours\r\n*.png binary")
    (repository / "below").mkdir()
    assert "would set" in ifcstep("git-setup", "--dry-run").out
    assert "ifc" not in git("config", "--local", "--list")
    ifcstep("git-setup", cwd=repository / "below")
    expected = b"# ours\r\n*.png binary\r\n" + PATTERNS.replace(b"\n", b"\r\n")
    assert attributes.read_bytes() == expected
    assert ifcstep("git-setup").out == "git is set up already\n"
    assert attributes.read_bytes() == expected


def test_the_set_up_warns_of_what_would_defeat_it(ifcstep, repository):
    (repository / ".gitattributes").write_bytes(PATTERNS + b"*.ifc binary\n")
    assert "overrides" in ifcstep("git-setup").err
    (repository / ".gitattributes").write_bytes(b"*.ifc filter=lfs diff=lfs merge=lfs -text\n")
    assert "Git LFS" in ifcstep("git-setup").err
    (repository / ".gitattributes").write_bytes("*.png binary\n".encode("utf-16"))
    assert "UTF-16" in ifcstep("git-setup", status=2).err


def test_the_global_set_up_needs_no_repository(ifcstep, home, monkeypatch):
    assert "--global" in ifcstep("git-setup", status=2).err
    assert "cannot run git" in ifcstep("git-setup", status=2, env={**os.environ, "PATH": str(home)}).err
    ifcstep("git-setup", "--global")
    assert (home / ".config/git/attributes").read_bytes() == PATTERNS
    assert git("config", "--global", "diff.ifc.textconv").endswith(" diff-text\n")
    monkeypatch.setenv("XDG_CONFIG_HOME", str(home / "xdg"))
    ifcstep("git-setup", "--global")
    assert (home / "xdg/git/attributes").read_bytes() == PATTERNS
    git("config", "--global", "core.attributesFile", "~/own attributes")
    ifcstep("git-setup", "--global")
    assert (home / "own attributes").read_bytes() == PATTERNS


def test_the_program_may_lie_in_any_folder(ifcstep, branches, tmp_path, monkeypatch):
    model = branches((SOUTH_WALL, "Tag=ours"), (EAST_WALL, "Tag=theirs"))
    folder = tmp_path / "it's 100%A $(odd)"
    folder.mkdir()
    (folder / "ifcstep").symlink_to(ifcstep.program)
    with monkeypatch.context() as patch:
        patch.setenv("PATH", f"{folder}:{os.environ['PATH']}")
        assert "(odd)" in ifcstep("git-setup").out
    git("merge", "side", "-m", "Merge")
    assert b"'theirs'" in model.read_bytes()
    assert len(changed_lines("HEAD^1", "HEAD")) == 2

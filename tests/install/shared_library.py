"""Run by `tools/test shared`. Its name keeps it out of the tests of a static build."""

import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def defined_symbols(*arguments):
    lines = subprocess.check_output(["nm", "--defined-only", "--demangle", *arguments], text=True).splitlines()
    return [line.split(" ", 2)[1:] for line in lines if re.match(r"[0-9a-f]+ ", line)]


@pytest.fixture(scope="module")
def library(prefix):
    (path,) = prefix.rglob("libifcstep.so")
    return path


@pytest.fixture(scope="module")
def public_words():
    return {word for path in (ROOT / "include").rglob("*.hpp") for word in re.findall(r"\w+", path.read_text("utf-8"))}


def qualified_name(symbol):
    return re.sub(r"\[abi:\w+\]", "", symbol.split(" for ")[-1]).split("(")[0]


def test_it_has_a_soname(library):
    assert re.search(
        r"SONAME +libifcstep\.so\.\d+\.\d+", subprocess.check_output(["objdump", "-p", library], text=True)
    )


def test_it_exports_only_what_the_public_headers_name(library, public_words):
    names = {qualified_name(symbol) for _, symbol in defined_symbols("--dynamic", library)}
    assert "ifcstep::read" in names
    assert {name for name in names if not name.startswith("ifcstep::")} == set()
    assert {name for name in names if not public_words.issuperset(re.findall(r"\w+", name))} == set()


def test_it_exports_every_function_of_the_api(library, build, public_words):
    exported = {symbol for _, symbol in defined_symbols("--dynamic", library)}
    compiled = defined_symbols(*(build / "CMakeFiles/ifcstep.dir").rglob("*.o"))
    # Whatever is not for users lies in a namespace of its layer.
    public = r"ifcstep::((guid|templates)::)?(\w+|[A-Z]\w*::[^:(]+)(\[abi:\w+\])?\("
    hidden = {symbol for kind, symbol in compiled if kind == "T" and re.match(public, symbol)} - exported
    assert {symbol for symbol in hidden if public_words.issuperset(re.findall(r"\w+", qualified_name(symbol)))} == set()

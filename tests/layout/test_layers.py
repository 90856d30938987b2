"""Includes point one way: down the list of layers in docs/architecture.md."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

# From the bottom up, each with the public headers that declare what it offers.
LAYERS = {
    "base": "detail/export diagnostic error file_path guid id progress",
    "formats": "json_writer",
    "part21": "kind",
    "schema": "schema",
    "store": "arrays detail/cell header input instance json model print read transaction value",
    "express": "",
    "io": "mapping stream",
    "ifc": "classifications georef materials placement properties relationships remove report templates units unused",
    "query": "path select",
    "ops": "anonymize combine compact copy diff diff_text extract ids ids_report "
    "merge plain_text reclass repair split table tree validate",
    "api": "detail/view_runtime ifcstep view view_values",
}
RANKS = {layer: rank for rank, layer in enumerate(LAYERS)}
PUBLIC = {f"ifcstep/{name}.hpp": layer for layer, names in LAYERS.items() for name in names.split()}
INCLUDE = re.compile(r'^\s*#\s*include\s*([<"])([^>"]+)[>"]', re.MULTILINE)


def sources(folder):
    found = sorted(path for path in (ROOT / folder).rglob("*") if path.suffix in (".cpp", ".hpp"))
    assert found, folder
    return found


def wrong_includes(layer, text):
    """A quoted include that begins with no layer is wrong too, since it could lead anywhere."""
    wrong = []
    for bracket, name in INCLUDE.findall(text):
        first = name.split("/")[0]
        if bracket == "<" and first != "ifcstep" and first not in RANKS:
            continue
        rank = RANKS.get(PUBLIC.get(name, first))
        if rank is None or rank > RANKS[layer] or ".." in name:
            wrong.append(name)
    return wrong


def test_wrong_includes_are_found():
    text = """
        #include <vector>
        #include <ifcstep/model.hpp>
        #include "base/text/ascii.hpp"
        #include <ifcstep/diff.hpp>
        #include "query/path.hpp"
        #include <ops/table/cells.hpp>
        #include "base/../ops/table/cells.hpp"
    """
    assert wrong_includes("ifc", text) == [
        "ifcstep/diff.hpp",
        "query/path.hpp",
        "ops/table/cells.hpp",
        "base/../ops/table/cells.hpp",
    ]


def test_every_folder_and_public_header_has_a_layer():
    assert {path.name for path in (ROOT / "src").iterdir()} == set(LAYERS)
    assert {path.relative_to(ROOT / "include").as_posix() for path in sources("include")} == set(PUBLIC)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_includes_nothing_above_it(layer):
    paths = sources(f"src/{layer}") + [ROOT / "include" / name for name, own in PUBLIC.items() if own == layer]
    wrong = {str(path.relative_to(ROOT)): wrong_includes(layer, path.read_text("utf-8")) for path in paths}
    assert {path: names for path, names in wrong.items() if names} == {}


def test_public_headers_need_only_the_standard_library():
    for path in sources("include"):
        for _, name in INCLUDE.findall(path.read_text("utf-8")):
            assert name in PUBLIC or re.fullmatch(r"[a-z_]+", name), f"{path.name} includes {name}"


@pytest.mark.parametrize("folder", ["tools/cli", "python/src"])
def test_the_command_and_the_binding_use_only_the_public_api(folder):
    for path in sources(folder):
        for _, name in INCLUDE.findall(path.read_text("utf-8")):
            assert not (ROOT / "src" / name).exists(), f"{path.name} includes {name}"


def test_one_header_includes_the_whole_api():
    included = {name for _, name in INCLUDE.findall((ROOT / "include/ifcstep/ifcstep.hpp").read_text("utf-8"))}
    left_out = {name for name in PUBLIC.keys() - included if not name.startswith("ifcstep/detail/")}
    assert left_out == {"ifcstep/ifcstep.hpp"}

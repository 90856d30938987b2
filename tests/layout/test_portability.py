"""What only some compilers accept stays in the files that hide it from the rest."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = ["bench", "include", "python/src", "src", "tests", "tools"]
MSVC_LITERAL_BYTES = 16380

# What each pattern finds, and the paths where it may stand.
COMPILER_FILES = ("src/base/compiler.hpp", "src/base/simd/")
RULES = {
    "a builtin": (r"\b__(builtin|atomic|sync)_\w+|\b__(cpuid|assume)\w*", COMPILER_FILES),
    "an attribute": (
        r"\b(gnu|clang|msvc)::|\b__(attribute__|declspec|forceinline)\b",
        (*COMPILER_FILES, "include/ifcstep/value.hpp", "include/ifcstep/detail/export.hpp"),
    ),
    "a test for a processor": (
        r"\b(__(SSE|AVX|ARM_|x86_64|aarch64|AARCH64|i386)\w*|_M_(X64|IX86|ARM)\w*)",
        COMPILER_FILES,
    ),
    "a header of intrinsics": (r"<(\w*intrin|arm_neon|cpuid)\.h>", COMPILER_FILES),
    "a compiler's pragma": (r"#\s*pragma\s+(?!once|push_macro|pop_macro)|\b_Pragma\b", ()),
    "a GNU extension": (r"\b(__u?int128\w*|__restrict__|__PRETTY_FUNCTION__|_*typeof_*|_*asm_*)\b|\?:|\bM_PI\b", ()),
    "a statement expression": (r"(=|\breturn)\s*\(\{", ()),
}
COMMENT_OR_LITERAL = re.compile(
    r"""//[^\n]*|/\*.*?\*/|R"(\w*)\(.*?\)\1"|"(?:\\.|[^"\\\n])*"|(?<!\w)'(?:\\.|[^'\\\n])+'""", re.DOTALL
)


def obstacles(name, text):
    code = COMMENT_OR_LITERAL.sub(" ", text)
    found = [what for what, (rule, homes) in RULES.items() if re.search(rule, code) and not name.startswith(homes)]
    if any(len(match[0].encode()) > MSVC_LITERAL_BYTES for match in COMMENT_OR_LITERAL.finditer(text)):
        found.append("a long literal")
    return found


@pytest.mark.parametrize(
    ("code", "what"),
    [
        ("""if (c == '"') return __builtin_ctz(bits) + '"';""", "a builtin"),
        ("[[noreturn, gnu::cold]] void fail();", "an attribute"),
        ("#ifdef __SSE2__", "a test for a processor"),
        ("#include <immintrin.h>", "a header of intrinsics"),
        ("#pragma GCC diagnostic push", "a compiler's pragma"),
        ("unsigned __int128 product;", "a GNU extension"),
        ("int one = ({ 1; });", "a statement expression"),
        pytest.param('R"(' + "line\n" * 4000 + ')"', "a long literal", id="long"),
    ],
)
def test_obstacles_are_found(code, what):
    assert obstacles("src/io/new.cpp", code) == [what]


def test_comments_strings_and_the_files_meant_for_it_may_hold_a_builtin():
    assert obstacles("src/io/new.cpp", '// __builtin_ctz\nputs("__builtin_ctz");') == []
    assert obstacles("src/base/simd/new.hpp", "__builtin_ctz(bits);") == []


@pytest.mark.parametrize("folder", FOLDERS)
def test_sources_need_no_particular_compiler(folder):
    paths = [path for path in (ROOT / folder).rglob("*") if path.suffix in (".cpp", ".hpp", ".inc")]
    assert paths
    texts = {path.relative_to(ROOT).as_posix(): path.read_text("utf-8") for path in paths}
    assert {name: found for name, text in texts.items() if (found := obstacles(name, text))} == {}


def test_warning_and_optimisation_flags_are_chosen_in_one_place():
    paths = [ROOT / "CMakeLists.txt", *(ROOT / "cmake").glob("*.cmake")]
    paths += [
        path for folder in ("bench", "python", "tests", "tools") for path in (ROOT / folder).rglob("CMakeLists.txt")
    ]
    flag = re.compile(r"^[^#\n]*[\s:(\"]-(O[0-3s]\b|W[a-z-]{3})", re.MULTILINE)
    assert [path.name for path in paths if flag.search(path.read_text("utf-8"))] == ["Settings.cmake"]

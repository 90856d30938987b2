import tarfile
import zipfile

import pytest

EVERYWHERE = ["Boost", "fast_float", "libdeflate", "expat", "re2", "CLI11", "spdlog", "fmt"]
IN_WHEELS = ["nanobind", "robin-map"]


def notices_in(path):
    if path.suffix == ".gz":
        with tarfile.open(path) as archive:
            (name,) = (name for name in archive.getnames() if name.endswith("/THIRD-PARTY-NOTICES"))
            return archive.extractfile(name).read().decode()
    with zipfile.ZipFile(path) as archive:
        (name,) = (name for name in archive.namelist() if name.endswith("/THIRD-PARTY-NOTICES"))
        return archive.read(name).decode()


@pytest.mark.parametrize(
    ("pattern", "libraries"),
    [
        ("*linux-x86_64.tar.gz", ["GNU C Library", "GCC's"]),
        ("*windows-x86_64.zip", ["MinGW-w64", "GCC's"]),
        ("*cp311-manylinux*.whl", ["libc++", *IN_WHEELS]),
        ("*abi3-manylinux*.whl", ["libc++", *IN_WHEELS]),
        ("*cp311-win_amd64.whl", ["MinGW-w64", "GCC's", *IN_WHEELS]),
        ("*abi3-win_amd64.whl", ["MinGW-w64", "GCC's", *IN_WHEELS]),
    ],
)
def test_a_package_has_the_notices_of_its_libraries(pattern, libraries, package):
    notices = notices_in(package(pattern))
    assert [name for name in EVERYWHERE + libraries if f"=\n{name}" not in notices] == []
    assert "holds no licence text" not in notices

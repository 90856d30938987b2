"""A model to race on, in each of the sizes that the suites ask for."""

import os
import zipfile
import zlib
from enum import Enum
from functools import cached_property
from pathlib import Path

from . import BenchError
from .enlarge import Enlarger


class Size(Enum):
    """As multiples of --megabytes. A model is never cut, so a large one has the same size under several names."""

    ORIGINAL = 0.0
    SMALL = 0.1
    HALF = 0.5
    LARGE = 1.0
    HUGE = 5.0


def unpacked(path: Path, folder: Path) -> Path:
    """Not every rival reads archives, so all get the plain text."""
    if not zipfile.is_zipfile(path):
        return path
    try:
        with zipfile.ZipFile(path) as archive:
            names = [name for name in archive.namelist() if name.lower().endswith(".ifc")]
            names = [name for name in names if not name.startswith("__MACOSX/")]
            if len(names) != 1:
                raise BenchError(f"{path}: the archive holds {len(names)} .ifc files, not one")
            return Path(archive.extract(names[0], folder / "unpacked"))
    except (zipfile.BadZipFile, zlib.error, RuntimeError) as error:
        raise BenchError(f"{path}: {error}") from error


class Model:
    """Its files lie in `folder`, and are made on first use."""

    def __init__(self, path: Path, folder: Path, megabytes: float) -> None:
        self.name = path.name
        self.folder = folder
        self.megabytes = megabytes
        self.original = unpacked(path, folder)

    @cached_property
    def enlarger(self) -> Enlarger:
        try:
            return Enlarger(self.original.read_bytes())
        except BenchError as error:
            raise BenchError(f"{self.name} cannot be grown: {error}") from error

    def at(self, size: Size) -> Path:
        wanted = round(size.value * self.megabytes * 1e6)
        if wanted < 1.5 * self.original.stat().st_size:
            return self.original
        path = self.folder / f"{size.name.lower()}.ifc"
        if not path.exists():
            with path.open("wb") as file:
                self.enlarger.write(file, wanted)
                # Otherwise the system would write it out while somebody is being timed.
                file.flush()
                os.fsync(file.fileno())
        return path

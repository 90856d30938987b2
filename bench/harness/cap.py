"""Holds one child process to a memory cap, in a cgroup that is made for it and removed after it."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from . import NotMeasurableError

CGROUPS = Path("/sys/fs/cgroup")


@dataclass
class Group:
    folder: Path
    limit_file: str
    peak_file: str
    swap_file: str

    def enclose(self, command: list[str]) -> list[str]:
        return ["sh", "-c", 'echo $$ > "$0" && exec "$@"', str(self.folder / "cgroup.procs"), *command]

    def peak_bytes(self) -> int:
        """Of all that the cap counts, the pages of mapped and cached files included."""
        return int((self.folder / self.peak_file).read_text())


def plan_group(memberships: str, name: str) -> Group:
    """`memberships` is the text of /proc/self/cgroup."""
    paths = {
        controller: path.lstrip("/")
        for _, controllers, path in (line.split(":", 2) for line in memberships.splitlines())
        for controller in controllers.split(",")
    }
    if "memory" in paths:
        folder = CGROUPS / "memory" / paths["memory"] / name
        return Group(folder, "memory.limit_in_bytes", "memory.max_usage_in_bytes", "memory.swappiness")
    # In version 2, a cgroup that holds processes can have no capped one inside it, so the new one goes beside it.
    return Group(CGROUPS / Path(paths.get("", "")).parent / name, "memory.max", "memory.peak", "memory.swap.max")


@contextmanager
def memory_cap(size: int) -> Iterator[Group]:
    try:
        group = plan_group(Path("/proc/self/cgroup").read_text(), f"ifcstep-bench-{os.getpid()}")
        group.folder.mkdir()
    except OSError as error:
        raise NotMeasurableError(f"the system lets it make no cgroup ({error.strerror})") from error
    try:
        if not (group.folder / group.peak_file).exists():
            raise NotMeasurableError("the system gives a new cgroup no account of its memory")
        (group.folder / group.limit_file).write_text(str(size))
        if (group.folder / group.swap_file).exists():
            (group.folder / group.swap_file).write_text("0")
        yield group
        if group.peak_bytes() < 0.95 * size:
            raise NotMeasurableError("the cap was never reached; the file may lie in memory, as it does in a tmpfs")
    finally:
        group.folder.rmdir()


def drop_from_page_cache(path: Path) -> None:
    """A page counts for the cgroup that brought it into memory, so a cached file would be free of charge."""
    with path.open("rb") as file:
        os.fsync(file.fileno())
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)

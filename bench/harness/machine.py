"""What the figures were measured on."""

import os
import platform
import re
import subprocess
from functools import partial
from pathlib import Path


def keep_to_cores(count: int) -> int:
    """Holds this process and its children to some cores, so that no thread pool gets more. Gives their number."""
    cores = sorted(os.sched_getaffinity(0))[:count]
    os.sched_setaffinity(0, cores)
    return len(cores)


def find(pattern: str, path: Path) -> str | None:
    match = re.search(pattern, path.read_text(), re.MULTILINE) if path.exists() else None
    return match[1] if match else None


def processor_traits(flags: set[str]) -> list[str]:
    """A virtual machine hides the processor's model, so the widest vectors that the reader uses say more."""
    vectors = ["AVX-512"] if {"avx512bw", "avx512_vbmi2"} <= flags else ["AVX2"] if "avx2" in flags else []
    return vectors + (["virtual"] if "hypervisor" in flags else [])


def describe_machine(threads: int) -> str:
    processor = find(r"^model name\s*: (.*)", Path("/proc/cpuinfo")) or "unnamed processor"
    flags = find(r"^flags\s*: (.*)", Path("/proc/cpuinfo")) or ""
    traits = ", ".join([platform.machine(), *processor_traits(set(flags.split()))])
    pages = find(r"\[(\w+)\]", Path("/sys/kernel/mm/transparent_hugepage/enabled")) or "absent"
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    return (
        f"{processor} ({traits}), {threads} of {os.cpu_count()} cores, "
        f"{memory:.0f} GiB, Linux {platform.release().partition('-')[0]}, transparent huge pages `{pages}`"
    )


def cmake_setting(build: Path, name: str) -> str:
    return find(rf"^{name}:\w+=(.*)", build / "CMakeCache.txt") or ""


def describe_build(build: Path) -> str:
    """The compiler and its flags, by which a build that is not optimised gives itself away."""
    setting = partial(cmake_setting, build)
    compiler = setting("CMAKE_CXX_COMPILER")
    version = subprocess.run([compiler, "--version"], capture_output=True, text=True, check=False).stdout
    flags = f"{setting('CMAKE_CXX_FLAGS')} {setting('CMAKE_CXX_FLAGS_' + setting('CMAKE_BUILD_TYPE').upper())}"
    name = "Clang" if "clang" in version else "GCC"
    number = "".join(re.findall(r"\d+\.\d+\.\d+", version)[:1])
    return f"ifcstep {setting('CMAKE_PROJECT_VERSION')} ({name} {number}, `{flags.strip() or '-O0'}`)"

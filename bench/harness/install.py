"""Builds ifcstep's workers, and installs the rivals' from their registries. Each is made when it is first needed."""

import hashlib
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

from . import ROOT, BenchError
from .contenders import Worker
from .machine import cmake_setting

WORKERS = ROOT / "bench/workers"


def call(*command: str | Path, folder: Path = ROOT) -> None:
    """What it prints goes to stderr, so that stdout holds only the results."""
    name = Path(command[0]).name
    try:
        status = subprocess.run(command, cwd=folder, stdout=sys.stderr, check=False).returncode
    except FileNotFoundError as error:
        raise BenchError(f"{name} is not installed") from error
    if status != 0:
        raise BenchError(f"could not be set up: `{name}` ended with status {status}")


def rival_versions() -> str:
    crates = re.findall(r'^(\S+) = "=(\S+)"$', (WORKERS / "rust/Cargo.toml").read_text(), re.MULTILINE)
    wheels = re.findall(r"^(\S+)==(\S+)", (WORKERS / "python/requirements.txt").read_text(), re.MULTILINE)
    packages = json.loads((WORKERS / "node/package.json").read_text())["dependencies"].items()
    return ", ".join(f"{name} {version}" for name, version in [*crates, *wheels, *packages])


class Installer:
    def __init__(self, build: Path | None, cache: Path) -> None:
        self.is_own_build = build is None
        self.build = build or ROOT / "build"
        self.cache = cache
        self.made: dict[Worker, list[str] | BenchError] = {}

    def command(self, worker: Worker) -> list[str]:
        if worker not in self.made:
            ours = {"cpp": self.cpp, "command": self.program, "module": self.module}
            make = ours | {"rust": self.rust, "python": self.python, "node": self.node}
            try:
                self.made[worker] = list(map(str, make[worker]()))
            except BenchError as error:
                self.made[worker] = error
        made = self.made[worker]
        if isinstance(made, BenchError):
            raise made
        return made

    def cpp(self) -> list[str | Path]:
        if self.is_own_build:
            call(ROOT / "tools/run", "--version")
        if not (self.build / "CMakeCache.txt").exists():
            raise BenchError(f"{self.build} is not a CMake build folder")
        if cmake_setting(self.build, "IFCSTEP_BENCH") != "ON":
            self.configure("-DIFCSTEP_BENCH=ON")
        call("cmake", "--build", self.build, "--target", "ifcstep_bench")
        return [self.build / "ifcstep_bench"]

    def program(self) -> list[str | Path]:
        call("cmake", "--build", self.build, "--target", "ifcstep_command")
        return [self.build / "ifcstep"]

    def module(self) -> list[str | Path]:
        """Our Python module, built beside the library so that nothing is compiled twice."""
        python, worker = self.command("python")
        was_on = cmake_setting(self.build, "IFCSTEP_PYTHON") == "ON"
        try:
            if not was_on:
                self.configure("-DIFCSTEP_PYTHON=ON", f"-DPython_EXECUTABLE={python}")
            call("cmake", "--build", self.build, "--target", "ifcstep_python")
        finally:
            # Left on, it would tie the user's build to the Python in our cache.
            if not was_on:
                self.configure("-DIFCSTEP_PYTHON=OFF")
        return ["env", f"PYTHONPATH={self.build / 'python'}", python, worker]

    def configure(self, *settings: str) -> None:
        call("cmake", self.build, "--log-level=WARNING", *settings)

    def rust(self) -> list[str | Path]:
        return [self.install("rust", ["cargo", "build", "--release", "--quiet"]) / "target/release/worker"]

    def python(self) -> list[str | Path]:
        pip = ["venv/bin/python", "-m", "pip", "install", "--quiet", "--requirement", "requirements.txt"]
        folder = self.install("python", [sys.executable, "-m", "venv", "venv"], pip)
        return [folder / "venv/bin/python", folder / "worker.py"]

    def node(self) -> list[str | Path]:
        return ["node", self.install("node", ["npm", "install", "--no-audit", "--no-fund"]) / "worker.js"]

    def install(self, name: str, *commands: list[str]) -> Path:
        """Copies a worker to the cache, where lock files may lie, and runs `commands` there unless it is unchanged."""
        source, folder = WORKERS / name, self.cache / name
        files = sorted(path for path in source.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
        digest = hashlib.sha256(b"\0".join(path.read_bytes() for path in files)).hexdigest()
        stamp = folder / "installed"
        if not stamp.exists() or stamp.read_text() != digest:
            print(f"Installing the {name} rivals in {folder}", file=sys.stderr)
            stamp.unlink(missing_ok=True)
            shutil.copytree(source, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
            for command in commands:
                call(*command, folder=folder)
            stamp.write_text(digest)
        return folder

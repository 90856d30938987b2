"""What `bench/run` is made of. It needs only Python's standard library."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class BenchError(Exception):
    """Something that the user can put right; the message says what."""

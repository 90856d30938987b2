"""What `bench/run` is made of. It needs only Python's standard library."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class BenchError(Exception):
    """Something that the user can put right; the message says what."""


class NotMeasurableError(BenchError):
    """The system or the model allows no measurement that would prove anything. That is no failure of ifcstep."""

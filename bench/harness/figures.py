"""Numbers in words, to no more digits than a timing can bear."""

from .results import Measurement

SMALLER_FILE = "†"


def number(value: float) -> str:
    """Three significant digits."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.{0 if rounded >= 100 else 1 if rounded >= 10 else 2}f}"


def duration(seconds: float) -> str:
    return f"{number(seconds)} s" if seconds >= 1 else f"{number(seconds * 1e3)} ms"


def time_text(one: Measurement) -> str:
    return duration(one.seconds) if one.done else one.outcome


def megabytes(size: int) -> str:
    return f"{number(size / 1e6)} MB"


def speed_text(one: Measurement, full_size: int) -> str:
    if not one.done:
        return one.outcome
    return number(one.speed) + (SMALLER_FILE if one.file_bytes < full_size else "")

"""One model's race as an SVG image: a panel of bars for each job, and one for memory."""

from dataclasses import dataclass
from html import escape

from .contenders import BYTES, RACE_JOBS
from .figures import SMALLER_FILE, megabytes, number, speed_text
from .results import ModelResults, Row

NAMES_WIDTH, BARS_WIDTH, PANEL_WIDTH, LINE, MARGIN = 140, 225, 440, 20, 16
OURS, RIVAL, LIMIT, INK, FAINT = "#0b6bcb", "#8a94a0", "#d5dae0", "#1c2430", "#5f6975"


@dataclass
class Bar:
    name: str
    value: float
    label: str

    @property
    def colour(self) -> str:
        return LIMIT if self.name == BYTES.name else OURS if self.name.startswith("ifcstep") else RIVAL


@dataclass
class Panel:
    title: str
    unit: str
    bars: list[Bar]

    @property
    def height(self) -> int:
        return (len(self.bars) + 2) * LINE


def text(x: float, y: float, words: str, colour: str = INK, more: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" fill="{colour}"{more}>{escape(words)}</text>'


def speed_panel(model: ModelResults, job: str) -> Panel:
    full_size = model.race_sizes()[0]
    entries = [(row.contender, row.jobs[job]) for row in model.race if job in row.jobs]
    bars = [Bar(name, one.speed if one.done else 0, speed_text(one, full_size)) for name, one in entries]
    return Panel(RACE_JOBS[job], "MB/s", sorted(bars, key=lambda bar: -bar.value))


def memory_panel(race: list[Row]) -> Panel:
    bars = [Bar(row.contender, one.memory, number(one.memory)) for row in race if (one := row.jobs["open"]).done]
    return Panel("Peak memory on opening", "÷ file, less is better", sorted(bars, key=lambda bar: bar.value))


def draw(panel: Panel, left: int, top: int) -> list[str]:
    longest = max((bar.value for bar in panel.bars), default=0) or 1
    shapes = [
        text(left, top + 14, panel.title, more=' font-size="14" font-weight="bold"'),
        text(left + PANEL_WIDTH - 2 * MARGIN, top + 14, panel.unit, FAINT, ' text-anchor="end"'),
    ]
    x = left + NAMES_WIDTH
    for position, bar in enumerate(panel.bars, 1):
        y, width = top + position * LINE + 5, bar.value / longest * BARS_WIDTH
        shapes.append(text(x - 8, y + 11, bar.name, more=' text-anchor="end"'))
        if bar.value:
            shapes.append(f'<rect x="{x}" y="{y}" width="{max(width, 1):.1f}" height="14" fill="{bar.colour}"/>')
        shapes.append(text(x + width + 5, y + 11, bar.label, INK if bar.value else FAINT))
    return shapes


def svg(model: ModelResults) -> str:
    opening, *other_jobs = (speed_panel(model, job) for job in RACE_JOBS)
    panels = [opening, memory_panel(model.race), *other_jobs]
    shapes, top = [], MARGIN
    for first in range(0, len(panels), 2):
        pair = panels[first : first + 2]
        for column, panel in enumerate(pair):
            shapes += draw(panel, MARGIN + column * PANEL_WIDTH, top)
        top += max(panel.height for panel in pair)

    full_size, *smaller = model.race_sizes()
    title = f"{model.name} at {megabytes(full_size)}"
    caption = title + "".join(f"; {SMALLER_FILE} at {megabytes(size)}" for size in smaller)
    width, height = 2 * PANEL_WIDTH, top + LINE
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
        ' font-family="Helvetica, Arial, sans-serif" font-size="12" role="img">',
        f"<title>{escape(title)}</title>",
        '<rect width="100%" height="100%" fill="#fff"/>',
        *shapes,
        text(MARGIN, top + 4, caption, FAINT),
        "</svg>",
    ]
    return "\n".join(lines) + "\n"

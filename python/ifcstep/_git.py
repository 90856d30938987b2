"""Models in version control."""

from ifcstep import _core
from ifcstep._file import file
from ifcstep._options import Progress, existing
from ifcstep._schemas import FilePath


def diff_text(model: file | FilePath, *, progress: Progress | None = None) -> str:
    """The model as one fact a line, by GlobalId and without ids or time stamps, for a tool that compares lines.

    A path may name any file: damage is recovered from, and what is no model gives the reason and its own lines.
    """
    if isinstance(model, file):
        return _core.diff_text(model._document, progress)
    return _core.diff_text_of_file(existing(model), progress)

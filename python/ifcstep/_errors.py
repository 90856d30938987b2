"""What goes wrong, as data and as exceptions."""

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """One thing that is wrong with a file, and where. The line is 0 for what has no place in it."""

    severity: Literal["warning", "error"]
    rule: str
    message: str
    file: str
    line: int
    column: int
    id: int | None
    rendered: str = field(repr=False)
    """As the command prints it, with the source line and a caret."""

    def __str__(self) -> str:
        return self.rendered.partition("\n")[0]


class Error(RuntimeError):
    """Every failure of the library."""


class ReadError(Error):
    """A file is damaged. `recoverable` tells whether `recover=True` would get past this fault."""

    def __init__(self, message: str, diagnostic: Diagnostic, recoverable: bool) -> None:
        super().__init__(message, diagnostic, recoverable)
        self.diagnostic = diagnostic
        self.recoverable = recoverable

    def __str__(self) -> str:
        return str(self.args[0])


class FileError(Error, OSError):
    """A file or an archive could not be read or written."""


class NotFoundError(Error, LookupError):
    """There is no such id, GlobalId, entity or type."""


class SchemaError(NotFoundError):
    """There is no such schema."""


class QueryError(NotFoundError, ValueError):
    """A query is malformed, or names what cannot exist. `diagnostic` has the place in the query."""

    def __init__(self, message: str, diagnostic: Diagnostic) -> None:
        super().__init__(message, diagnostic)
        self.diagnostic = diagnostic

    def __str__(self) -> str:
        return str(self.args[0])


class RemovedError(Error):
    """The entity has been removed from its file."""


class RefusedError(Error, ValueError):
    """An edit would break the model, so nothing changed."""


class CancelledError(Error):
    """The progress callback returned False."""

"""Transactions as context managers."""

from types import TracebackType
from typing import Self

from ifcstep import _core
from ifcstep._errors import RefusedError
from ifcstep._reports import Changes


class Transaction:
    """Makes the edits in its `with` block one step, which an exception takes back. Transactions nest."""

    def __init__(self, document: _core.Document) -> None:
        self._document = document
        self._ticket: int | None = None
        self.changes = Changes()
        """What the block did, once it has ended."""

    def __enter__(self) -> Self:
        if self._ticket is not None:
            raise RefusedError("the transaction has already begun")
        self._ticket = self._document.begin_transaction()
        return self

    def __exit__(self, kind: type[BaseException] | None, error: object, traceback: TracebackType | None) -> None:
        if kind is not None:
            self.rollback()
        elif self._ticket is not None:
            self.changes = self._document.commit(self._ticket)
            self._ticket = None

    def rollback(self) -> None:
        """Takes the edits back and ends the transaction."""
        if self._ticket is not None:
            self._document.rollback(self._ticket)
            self._ticket = None

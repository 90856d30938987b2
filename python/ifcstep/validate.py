"""Validation into a logger, as IfcOpenShell does it. `file.validate` gives the same as data."""

import logging
from pathlib import Path
from typing import Any

from ifcstep import _core
from ifcstep._errors import Diagnostic, NotFoundError
from ifcstep._file import file, open
from ifcstep._reports import Validation
from ifcstep._schemas import FilePath


class json_logger:
    """Collects each finding as a dictionary."""

    def __init__(self) -> None:
        self.statements: list[dict[str, Any]] = []


def express_folder() -> Path | None:
    """Where the user keeps EXPRESS files: `$IFCSTEP_EXPRESS`, or `ifcstep/express` in the user's data folder."""
    return _core.Rules.user_folder()


def validate(
    f: file | FilePath, logger: logging.Logger | json_logger | None = None, express_rules: bool | FilePath = False
) -> Validation:
    """`express_rules` is an EXPRESS file, a folder of them, or True for `express_folder()`.

    Without it, only built-in rules are checked.
    """
    model = f if isinstance(f, file) else open(f, recover=True)
    result = model.validate(express_rules)
    findings = list(result.findings)
    if express_rules is True and result.unchecked_rules:
        message = (
            f"{result.unchecked_rules} rules were not checked: pass the EXPRESS file as express_rules, "
            f"or put it in {express_folder() or 'a folder that IFCSTEP_EXPRESS names'}"
        )
        findings.append(Diagnostic("warning", "unchecked-rules", message, "", 0, 0, None, message))
    for finding in findings:
        if isinstance(logger, json_logger):
            logger.statements.append(_statement(model, finding))
        elif logger is not None:
            (logger.error if finding.severity == "error" else logger.warning)("%s", finding)
    return result


def _statement(model: file, finding: Diagnostic) -> dict[str, Any]:
    try:
        instance = None if finding.id is None else model.by_id(finding.id)
    except NotFoundError:  # A damaged record is no instance.
        instance = None
    return {
        "level": finding.severity,
        "message": finding.message,
        "type": "schema",
        "instance": instance,
        "attribute": finding.rule,
        "line": finding.line,
    }

"""A model in parts."""

from dataclasses import dataclass, field
from typing import Literal

from ifcstep import _core
from ifcstep._entity import entity_instance
from ifcstep._file import document_of, file
from ifcstep._options import Progress
from ifcstep._reports import Report
from ifcstep._schemas import FilePath


@dataclass(frozen=True, slots=True)
class SplitPart:
    kind: Literal["value", "rest", "links"]
    """The objects with one value; what is in no other part; or the relationships between parts, with their ends."""
    name: str
    """The value as text, such as a storey's name. It may be empty, or the same as another part's."""
    file_name: str
    """Safe on every system, and distinct."""
    objects: tuple[entity_instance, ...] = field(repr=False)
    """The entities of the whole model that the part is made for. It also holds what these need."""
    instance_count: int
    _plan: _core.Split = field(repr=False)
    _number: int = field(repr=False)

    def model(self, *, progress: Progress | None = None) -> file:
        """Makes the part: a valid model with the same ids and bytes."""
        return file._of(self._plan.model(self._number, progress))


@dataclass(frozen=True, slots=True)
class SplitPlan:
    """It holds none of the parts' text. Once the model is edited, making a part raises `RefusedError`."""

    parts: tuple[SplitPart, ...]
    report: Report
    _plan: _core.Split = field(repr=False)

    def write(self, folder: FilePath, *, dry_run: bool = False, progress: Progress | None = None) -> Report:
        """Saves all parts in a folder, which is made if it is missing; after an error the folder is as it was.

        Files with the parts' names are replaced, and all others stay. The report tells of both.
        """
        return Report(**self._plan.write(folder, dry_run, progress))


def split(model: file, by: str, *, progress: Progress | None = None) -> SplitPlan:
    """Divides a model by the value of a path, such as "storey", "building" or "Pset_Phasing.Phase".

    Together the parts hold every entity and every relationship, so `combine` undoes it.
    """
    plan = _core.split(document_of(model), by, progress)
    parts = tuple(SplitPart(*fields, plan, number) for number, fields in enumerate(plan.parts()))
    return SplitPlan(parts, Report(**plan.report()), plan)

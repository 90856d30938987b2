"""Reads, edits and writes IFC and other STEP Part 21 files, under the names that IfcOpenShell uses."""

from ifcstep import guid, ids, tables, util, validate
from ifcstep._anonymize import AnonymizeReport, AnonymizeResult, anonymize
from ifcstep._combine import CombinedInput, CombineReport, CombineResult, combine
from ifcstep._compact import CompactCount, CompactReport, CompactResult, compact
from ifcstep._copying import CopyReport
from ifcstep._core import version
from ifcstep._entity import entity_instance, typed_value
from ifcstep._errors import (
    CancelledError,
    Diagnostic,
    Error,
    FileError,
    NotFoundError,
    QueryError,
    ReadError,
    RefusedError,
    RemovedError,
    SchemaError,
)
from ifcstep._file import create_entity, diff, file, open
from ifcstep._georeference import Georeference, Placement, ReferenceSystem, SitePosition
from ifcstep._git import diff_text
from ifcstep._header import Header
from ifcstep._merge import MergeConflict, MergeReport, MergeResult, merge
from ifcstep._reclass import Reclassed, ReclassReport
from ifcstep._repair import RepairReport, RepairResult, repair, repair_names
from ifcstep._reports import ChangedEntity, Changes, Diff, Difference, Movement, Report, ReportEntry, Validation
from ifcstep._schemas import schema_by_name
from ifcstep._split import SplitPart, SplitPlan, split
from ifcstep._stream import stream, stream2, streamed_entity
from ifcstep._transaction import Transaction
from ifcstep._tree import Tree, TreeNode

__version__ = version

__all__ = [
    "AnonymizeReport",
    "AnonymizeResult",
    "CancelledError",
    "ChangedEntity",
    "Changes",
    "CombineReport",
    "CombineResult",
    "CombinedInput",
    "CompactCount",
    "CompactReport",
    "CompactResult",
    "CopyReport",
    "Diagnostic",
    "Diff",
    "Difference",
    "Error",
    "FileError",
    "Georeference",
    "Header",
    "Movement",
    "NotFoundError",
    "Placement",
    "QueryError",
    "ReadError",
    "ReclassReport",
    "Reclassed",
    "ReferenceSystem",
    "RefusedError",
    "RemovedError",
    "RepairReport",
    "RepairResult",
    "Report",
    "ReportEntry",
    "SchemaError",
    "SitePosition",
    "SplitPart",
    "SplitPlan",
    "Transaction",
    "Tree",
    "TreeNode",
    "Validation",
    "anonymize",
    "combine",
    "compact",
    "merge",
    "MergeConflict",
    "MergeReport",
    "MergeResult",
    "create_entity",
    "diff",
    "diff_text",
    "entity_instance",
    "file",
    "guid",
    "ids",
    "open",
    "repair",
    "repair_names",
    "schema_by_name",
    "split",
    "stream",
    "stream2",
    "streamed_entity",
    "tables",
    "typed_value",
    "util",
    "validate",
    "version",
]

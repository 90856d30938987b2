"""Who races, and in which jobs."""

import math
from dataclasses import dataclass, field
from typing import Literal

Worker = Literal["cpp", "command", "module", "rust", "python", "node"]

RACE_JOBS = {
    "open": "Open",
    "decode": "Open, decode every value",
    "properties": "Open, get all properties",
    "save": "Open, edit, save",
}
COMMANDS = {
    "dump": "dump {model}",
    "convert --normalize": "convert {model} {folder}/out.ifc --normalize",
    "table IfcProduct": "table {model} IfcProduct",
    "extract IfcSite": "extract {model} IfcSite -o {folder}/out.ifc",
    "diff with itself": "diff {model} {model}",
    "validate -q": "validate {model} -q",
    "convert to .ifczip": "convert {model} {folder}/out.ifczip",
    "info on that archive": "info {folder}/out.ifczip",
}


@dataclass(frozen=True)
class Operation:
    """A command that works on whole models."""

    words: str
    """Before the inputs and the output."""
    inputs: tuple[str, ...] = ("model",)
    """The model itself, or what the job `make-NAME` of our worker makes of it."""


OPERATIONS = {
    "merge": Operation("merge", ("model", "ours", "theirs")),
    "combine": Operation("combine", ("model", "other-project")),
    "combine, other units": Operation("combine", ("model", "other-units")),
    "split": Operation("split --by storey"),
    "compact": Operation("compact"),
    "repair": Operation("repair --no-express", ("faulty",)),
    "anonymize": Operation("anonymize"),
}
CAP_SHARE = 0.8
"""The memory cap of the job `capped`, as a share of the file's size."""


@dataclass(frozen=True, eq=False)
class Contender:
    name: str
    worker: Worker
    note: str
    """What it does to open a file."""
    jobs: tuple[str, ...] = tuple(RACE_JOBS)
    library: str | None = None
    """The name by which its worker knows it, if that worker has several."""
    threads: int | None = None
    slow: tuple[str, ...] = ()
    """The jobs in which the race gives it the small file."""
    same_as: dict[str, str] = field(default_factory=dict)
    """The jobs that another of its worker's jobs stands for."""
    unable: tuple[str, ...] = ()
    """The jobs that it has no call for."""
    timeout: float = math.inf
    """In seconds, where that is less than --timeout."""

    @property
    def is_ours(self) -> bool:
        return self.name.startswith("ifcstep")


ALL = tuple(RACE_JOBS)
CHECKS = "checks every value"
FINDS = "finds the records"

BYTES = Contender("the bytes alone", "cpp", "reads them", ("open", "save"), same_as={"open": "read", "save": "copy"})
IFCSTEP = Contender("ifcstep", "cpp", CHECKS)
ONE_THREAD = Contender("ifcstep, one thread", "cpp", CHECKS, threads=1)
MAPPED = Contender("ifcstep, mapped", "cpp", CHECKS, ("open",), same_as={"open": "map"})
MODULE = Contender("ifcstep from Python", "module", CHECKS, ("open", "properties", "save"), "ifcstep")
IFC_LITE = Contender("ifc-lite-core", "rust", FINDS, library="ifc-lite-core", unable=("properties", "save"))
OPENBIM_STEP = Contender("openbim-step", "rust", FINDS, library="openbim-step", slow=("save",), unable=("properties",))
IFCFAST = Contender("ifcfast", "python", "lists the products", library="ifcfast", slow=ALL, unable=("decode",))
OPENBIM_IFC = Contender("openbim-ifc", "python", "checks the records", library="openbim-ifc", slow=ALL)
WEB_IFC = Contender("web-ifc", "node", "splits it into tokens", slow=ALL)
IFCOPENSHELL = Contender(
    "IfcOpenShell", "python", "decodes every value", library="ifcopenshell", slow=ALL, same_as={"decode": "open"}
)
IFCOPENSHELL_LAZY = Contender(
    "IfcOpenShell, lazy", "python", FINDS, ("open", "properties"), "ifcopenshell-lazy", slow=ALL
)
IFCTESTER = Contender("ifctester", "python", FINDS, ("check",), "ifctester")
IFCPATCH = Contender("ifcpatch", "python", "decodes every value", ("combine", "compact"), "ifcpatch", timeout=60)

FIELD = (
    BYTES,
    IFCSTEP,
    ONE_THREAD,
    MAPPED,
    MODULE,
    IFC_LITE,
    OPENBIM_STEP,
    IFCFAST,
    OPENBIM_IFC,
    WEB_IFC,
    IFCOPENSHELL,
    IFCOPENSHELL_LAZY,
)

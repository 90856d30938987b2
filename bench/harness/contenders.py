"""Who races, and in which jobs."""

from dataclasses import dataclass, field
from typing import Literal

Worker = Literal["cpp", "module", "rust", "python", "node"]

RACE_JOBS = {
    "open": "Open",
    "decode": "Open, decode every value",
    "properties": "Open, get all properties",
    "save": "Open, edit, save",
}


@dataclass(frozen=True, eq=False)
class Contender:
    name: str
    worker: Worker
    note: str
    """What it has done when a file is open."""
    jobs: tuple[str, ...] = tuple(RACE_JOBS)
    library: str | None = None
    """The name by which its worker knows it, if that worker has several."""
    threads: int | None = None
    slow: tuple[str, ...] = ()
    """The jobs in which the race gives it the small file."""
    same_as: dict[str, str] = field(default_factory=dict)
    """The jobs that another of its worker's jobs stands for."""
    unable: dict[str, str] = field(default_factory=dict)
    """The jobs that it cannot do, and why."""

    @property
    def is_ours(self) -> bool:
        return self.name.startswith("ifcstep")


NO_SCHEMA = "has no call for properties"
AFTER_OPENING = ("decode", "properties", "save")

BYTES = Contender(
    "the bytes alone", "cpp", "nothing but reading", ("open", "save"), same_as={"open": "read", "save": "copy"}
)
IFCSTEP = Contender("ifcstep", "cpp", "checked every value")
ONE_THREAD = Contender("ifcstep, one thread", "cpp", "checked every value", ("open", "decode"), threads=1)
MODULE = Contender("ifcstep from Python", "module", "checked every value", ("open", "properties", "save"), "ifcstep")
IFC_LITE = Contender(
    "ifc-lite-core",
    "rust",
    "found the records",
    library="ifc-lite-core",
    unable={"properties": NO_SCHEMA, "save": "has no writer"},
)
OPENBIM_STEP = Contender(
    "openbim-step", "rust", "found the records", library="openbim-step", unable={"properties": NO_SCHEMA}
)
IFCFAST = Contender(
    "ifcfast",
    "python",
    "listed the products",
    library="ifcfast",
    unable={"decode": "gives tables of chosen entities, not every value"},
)
OPENBIM_IFC = Contender("openbim-ifc", "python", "checked the records", library="openbim-ifc", slow=AFTER_OPENING)
WEB_IFC = Contender("web-ifc", "node", "split it into tokens", slow=AFTER_OPENING)
IFCOPENSHELL = Contender(
    "IfcOpenShell",
    "python",
    "decoded every value",
    library="ifcopenshell",
    slow=("properties", "save"),
    same_as={"decode": "open"},
)
IFCOPENSHELL_LAZY = Contender(
    "IfcOpenShell, lazy", "python", "found the records", ("open", "properties"), "ifcopenshell-lazy", slow=AFTER_OPENING
)

FIELD = (
    BYTES,
    IFCSTEP,
    ONE_THREAD,
    MODULE,
    IFC_LITE,
    OPENBIM_STEP,
    IFCFAST,
    OPENBIM_IFC,
    WEB_IFC,
    IFCOPENSHELL,
    IFCOPENSHELL_LAZY,
)

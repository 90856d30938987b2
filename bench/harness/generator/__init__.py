"""Makes up a valid IFC4 building of any size, with the mix of entities, numbers and text that exporters write."""

from pathlib import Path

from .building import Building
from .step import Writer

HEADER = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');
FILE_NAME('generated.ifc','2026-01-01T00:00:00',(''),(''),'ifcstep benchmark','ifcstep benchmark','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
"""
FOOTER = "ENDSEC;\nEND-ISO-10303-21;\n"


def generate(out: Path, size: int) -> None:
    """Writes about `size` bytes, and at least one room. The same size always gives the same bytes."""
    with out.open("w", encoding="ascii", newline="") as file:
        file.write(HEADER)
        writer = Writer(file)
        building = Building(writer)
        building.add_room()
        while writer.size < size:
            building.add_room()
        building.finish()
        file.write(FOOTER)

"""A project's units."""

from ifcstep import _core
from ifcstep._entity import entity_instance
from ifcstep._errors import NotFoundError
from ifcstep._file import file

_GRAMS_PER_KILOGRAM = 1000


def get_project_unit(ifc_file: file, unit_type: str, use_cache: bool = False) -> entity_instance | None:
    """The unit that the project declares for LENGTHUNIT, AREAUNIT and so on."""
    try:
        return _core.project_unit(ifc_file._document, unit_type)
    except NotFoundError as error:
        if ifc_file._document.schema() is None:
            raise
        raise ValueError(str(error)) from None


def calculate_unit_scale(ifc_file: file, unit_type: str = "LENGTHUNIT") -> float:
    """How many SI units the project's unit is: 0.001 for millimetres. A mass is in grams. It is 1 without a unit."""
    if get_project_unit(ifc_file, unit_type) is None:
        return 1
    scale = _core.unit_scale(ifc_file._document, unit_type)
    return scale * _GRAMS_PER_KILOGRAM if unit_type.upper() == "MASSUNIT" else scale


def convert_unit(value: float, from_unit: entity_instance, to_unit: entity_instance) -> float:
    """An amount in one unit, in another. Raises `ValueError` if there is no conversion, as between currencies."""
    converted = _core.convert_unit(value, from_unit, to_unit)
    if converted is None:
        raise ValueError(f"cannot convert from {from_unit} to {to_unit}")
    return converted

"""Runs one script with ifcopenshell and with ifcstep, and shows where their output differs.

usage: python compare_with_ifcopenshell.py FILE...
"""

import difflib
import sys
from collections import Counter
from collections.abc import Iterator
from types import ModuleType
from typing import Any

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.util.unit

import ifcstep


def describe(package: ModuleType, model: Any) -> Iterator[str]:
    """The script. It does not know which of the two packages it has."""
    element = package.util.element
    yield f"schema {model.schema} scale {package.util.unit.calculate_unit_scale(model)}"
    questions = {
        "get_info": lambda product: product.get_info(),
        "get_psets": element.get_psets,
        "get_type": element.get_type,
        "get_container": element.get_container,
        "get_inverse": lambda product: sorted(referrer.id() for referrer in model.get_inverse(product)),
        "get_aggregate": element.get_aggregate,
        "get_material": element.get_material,
        "get_predefined_type": element.get_predefined_type,
        "get_decomposition": lambda product: sorted(part.id() for part in element.get_decomposition(product)),
    }
    for product in model.by_type("IfcProduct"):
        for name, ask in questions.items():
            try:
                answer = ask(product)
            except Exception as error:
                answer = f"raises {type(error).__name__}"
            yield f"{name} {product.id()} {answer!a}"


def compare(path: str) -> str:
    outputs = []
    for package in (ifcopenshell, ifcstep):
        try:
            model = package.open(path)
        except Exception as error:
            if package is ifcstep:
                print(error)
            return f"{package.__name__} refuses"
        outputs.append(list(describe(package, model)))
    if outputs[0] == outputs[1]:
        return "same"
    print(path, *difflib.unified_diff(*outputs, "ifcopenshell", "ifcstep", n=0, lineterm=""), sep="\n")
    return "different"


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    verdicts = Counter(map(compare, sys.argv[1:]))
    print(", ".join(f"{verdict}: {count}" for verdict, count in verdicts.most_common()))
    sys.exit(1 if verdicts["different"] else 0)

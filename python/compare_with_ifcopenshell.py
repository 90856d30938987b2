"""Runs one script with ifcopenshell and with ifcstep, and shows where their output differs.

usage: python compare_with_ifcopenshell.py FILE...
"""

import difflib
import importlib
import subprocess
import sys
from collections import Counter

CANNOT_OPEN = 3


def describe(package: str, path: str) -> None:
    """The script. It does not know which of the two packages it has."""
    ifc = importlib.import_module(package)
    element = importlib.import_module(f"{package}.util.element")
    unit = importlib.import_module(f"{package}.util.unit")
    try:
        model = ifc.open(path)
    except Exception:
        sys.exit(CANNOT_OPEN)

    print("schema", model.schema, "scale", unit.calculate_unit_scale(model))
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
            print(name, product.id(), ascii(answer).replace("\n", "\\n"))


def compare(path: str) -> str:
    outputs = []
    for package in ("ifcopenshell", "ifcstep"):
        run = subprocess.run([sys.executable, __file__, "--with", package, path], capture_output=True, text=True)
        if run.returncode == CANNOT_OPEN:
            return f"{package} refuses"
        if run.returncode != 0:
            print(path, package, run.stderr[-300:])
            return f"{package} fails"
        outputs.append(run.stdout.splitlines())
    if outputs[0] == outputs[1]:
        return "same"
    print(path, *list(difflib.unified_diff(*outputs, "ifcopenshell", "ifcstep", n=0, lineterm=""))[:200], sep="\n")
    return "different"


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    if sys.argv[1] == "--with":
        describe(*sys.argv[2:])
    else:
        verdicts = Counter(map(compare, sys.argv[1:]))
        print(", ".join(f"{verdict}: {count}" for verdict, count in verdicts.most_common()))
        sys.exit(1 if verdicts["different"] or verdicts["ifcstep fails"] else 0)

"""Helpers for objects, under IfcOpenShell's names."""

from ifcstep.util import classification, element, placement, unit

__all__ = ["classification", "element", "placement", "unit"]

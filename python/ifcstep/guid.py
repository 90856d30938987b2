"""GlobalIds: a 128-bit UUID in the 22 characters that IFC uses."""

from uuid import UUID

from ifcstep import _core


def new() -> str:
    return _core.new_guid()


def compress(uuid: str, /) -> str:
    """From a UUID's 32 hex digits, with or without hyphens."""
    return _core.compress_guid(uuid)


def expand(guid: str, /) -> str:
    """To 32 hex digits."""
    return _core.expand_guid(guid).replace("-", "")


def split(uuid: str, /) -> str:
    """Puts the hyphens into 32 hex digits."""
    return str(UUID(uuid))

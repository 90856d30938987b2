"""Entities, and values that name their type."""

from __future__ import annotations

import numbers
import operator
import warnings
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import TYPE_CHECKING, Any, overload

import ifcstep
from ifcstep import _core
from ifcstep._derived import derive

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

_ARGUMENT_TYPES = {
    "integer": "INT",
    "real": "DOUBLE",
    "number": "DOUBLE",
    "boolean": "BOOL",
    "entity": "ENTITY INSTANCE",
    "select": "ENTITY INSTANCE",
}


def _argument_type(declared: _core.Type | _core.Entity) -> str:
    resolved = declared.resolved()
    if aggregate := resolved.as_aggregation_type():
        return "AGGREGATE OF " + _argument_type(aggregate.type_of_element())
    return _ARGUMENT_TYPES.get(resolved.kind(), resolved.kind().upper())


class entity_instance(_core.Handle):
    """One instance of a file, which it keeps alive. Attributes and inverses are read and set by their names.

    Once it is removed, using it raises `RemovedError`.
    """

    __slots__ = ()
    _derive = derive

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...

        def __setattr__(self, name: str, value: Any) -> None: ...

        def __iter__(self) -> Iterator[Any]: ...

    @property
    def file(self) -> ifcstep.file:
        return ifcstep.file._of(_core.document_of(self))

    @property
    def declaration(self) -> _core.Entity | _core.Type | None:
        """None where the schema lacks the entity."""
        return _core.declaration_of(self)

    def is_entity(self) -> bool:
        """False for a typed value."""
        return True

    def attribute_type(self, attribute: int | str) -> str:
        """Such as "STRING" or "AGGREGATE OF DOUBLE"."""
        declared = _core.attribute_of(self, attribute)
        if declared is None:
            return "UNKNOWN"
        return "DERIVED" if declared.derived() else _argument_type(declared.type_of_attribute())

    def get_attribute_names(self) -> tuple[str, ...]:
        return tuple(map(self.attribute_name, range(len(self))))

    def get_inverse_attribute_names(self) -> tuple[str, ...]:
        entity = self.declaration
        inverses = entity.all_inverse_attributes() if isinstance(entity, _core.Entity) else ()
        return tuple(inverse.name() for inverse in inverses)

    def get_array(self, attribute: int | str, dtype: DTypeLike | None = None) -> NDArray[Any] | None:
        """A list of numbers, or of equally long lists of them, as a new NumPy array. None if it is unset.

        By default the dtype is float64 or int64, as the schema says. Raises `Error` for a member that it cannot hold.
        """
        return _core.get_array(self, attribute, dtype)

    def get_info(
        self,
        include_identifier: bool = True,
        recursive: bool = False,
        return_type: Callable[[Any], Any] = dict,
        ignore: Collection[str] = (),
        scalar_only: bool = False,
    ) -> Any:
        """The id, the type and every attribute by name. `recursive` does the same for the entities among them."""
        info = self._info(include_identifier)
        if not (recursive or ignore or scalar_only) and return_type is dict:
            return info
        identity = {key: info.pop(key) for key in ("id", "type") if key in info}
        info = {name: value for name, value in info.items() if name not in ignore}
        if scalar_only:
            info = {name: value for name, value in info.items() if not _holds_entity(value)}
        if not recursive:
            return return_type((identity | info).items())

        def expand(entity: entity_instance) -> Any:
            return entity.get_info(include_identifier and entity.is_entity(), True, return_type, ignore)

        expanded = {name: self.walk(_is_instance, expand, value) for name, value in info.items()}
        return return_type((expanded | identity).items())

    get_info_2 = get_info_py = get_info

    def _info(self, with_id: bool) -> dict[str, Any]:
        return _core.info(self, with_id)

    @staticmethod
    def walk(f: Callable[[Any], bool], g: Callable[[Any], Any], value: Any) -> Any:
        """`value`, with `g(member)` in place of each member, at any depth, for which `f` is true."""
        if isinstance(value, tuple | list):
            return tuple([entity_instance.walk(f, g, member) for member in value])
        return g(value) if f(value) else value

    def to_string(self, valid_spf: bool = True) -> str:
        """The instance's text as it stands in the file, without the semicolon; or else its `repr`."""
        return _core.source_text(self).removesuffix(";") if valid_spf else repr(self)

    def set(self, attribute: int | str, value: Any, *, check: bool = True) -> None:
        """Sets an attribute. With `check=False`, it may be a value that the schema forbids."""
        _core.set_attribute(self, attribute, value, check)

    def get_by_path(self, path: str) -> Any:
        """What a path such as `storey.Name` or `Pset_WallCommon.IsExternal` gives, in the project's units.

        That is None, a plain value, an entity, a list, or a dict for a whole set. A name that looks misspelt warns.
        """
        value, doubts = _core.get_by_path(self, path)
        for doubt in doubts:
            warnings.warn(doubt.message, stacklevel=2)
        return value

    def set_by_path(self, path: str, value: Any) -> bool:
        """Writes to a path as `edit --set` does, and tells whether the value differed. None unsets.

        A text is converted to the type that is needed. `type`, `storey` and their kin take a name or an entity.
        """
        return set_by_path(_core.document_of(self), self, path, value) > 0

    def set_property(self, pset: str, name: str, value: Any) -> None:
        """Sets a property or a quantity of this object alone, and makes it and its set where they are missing."""
        _core.set_properties(_core.document_of(self), [(self, pset, name, value)])

    def set_quantity(self, qto: str, name: str, value: Any) -> None:
        """The same, but a new set holds quantities. One that is not standard needs a typed value."""
        _core.set_quantity(self, qto, name, value)

    def remove_property(self, pset: str, name: str) -> bool:
        """False if the object's own sets lack it."""
        return _core.remove_property(self, pset, name)

    def remove_property_set(self, pset: str) -> bool:
        """False if the object has no such set of its own."""
        return _core.remove_property(self, pset, None)

    def __setitem__(self, attribute: int | str, value: Any) -> None:
        self.set(attribute, value)

    def _compare(self, other: Any, compare: Callable[[Any, Any], Any]) -> Any:
        return compare(self.id(), other.id()) if isinstance(other, entity_instance) else NotImplemented

    def __lt__(self, other: Any) -> Any:
        return self._compare(other, operator.lt)

    def __le__(self, other: Any) -> Any:
        return self._compare(other, operator.le)

    def __gt__(self, other: Any) -> Any:
        return self._compare(other, operator.gt)

    def __ge__(self, other: Any) -> Any:
        return self._compare(other, operator.ge)

    def __dir__(self) -> list[str]:
        return [*dir(type(self)), *self.get_attribute_names(), *self.get_inverse_attribute_names()]

    def __repr__(self) -> str:
        return _core.spell_entity(self)


def set_by_path(
    document: _core.Document, entities: entity_instance | Iterable[entity_instance], path: str, value: Any
) -> int:
    changed, doubts = _core.set_by_path(document, entities, path, _plain_text(value, document))
    for doubt in doubts:
        warnings.warn(doubt.message, stacklevel=3)
    return changed


def _plain_text(value: Any, document: _core.Document, *, is_member: bool = False) -> str:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, typed_value):
        return f"{value.is_a()}({_plain_text(value.wrappedValue, document, is_member=True)})"
    if isinstance(value, entity_instance):
        if _core.document_of(value) is not document:
            raise ValueError(f"#{value.id()} belongs to another file")
        return f"#{value.id()}"
    if isinstance(value, list | tuple):
        members = ", ".join(_plain_text(member, document, is_member=True) for member in value)
        return f"({members})" if is_member or not value else members
    if isinstance(value, str):
        return "'" + value.replace("'", "''") + "'" if is_member else value
    if value is None or isinstance(value, numbers.Real):
        return "$" if value is None else str(value).lower()
    raise TypeError(f"a path cannot be set to a {type(value).__name__}")


def _is_instance(value: Any) -> bool:
    return isinstance(value, entity_instance)


def _holds_entity(value: Any) -> bool:
    return any(map(_holds_entity, value)) if isinstance(value, tuple) else _is_instance(value)


def _bare(value: Any) -> Any:
    return value.wrappedValue if isinstance(value, typed_value) else value


class typed_value(entity_instance):
    """A value in its type's wrapper, such as `IfcLabel('North')`. `file.create_entity` makes one. Its id is 0."""

    __slots__ = ("_document", "_home", "_type", "_value")

    def __init__(
        self,
        type: str,
        value: Any,
        document: _core.Document,
        home: tuple[entity_instance, int, int | None] | None = None,
    ) -> None:
        super().__init__()
        self._type = type
        self._value = value
        self._document = document
        # The entity, the position and the list member that this was read from.
        self._home = home

    @property
    def wrappedValue(self) -> Any:
        """Setting it changes the attribute that this was read from, as long as that still holds it."""
        return self._value

    @wrappedValue.setter
    def wrappedValue(self, value: Any) -> None:
        changed = self.file.create_entity(self._type, value)
        if self._home is not None:
            entity, position, member = self._home
            held = entity[position]
            if member is None and isinstance(held, typed_value) and held == self:
                entity[position] = changed
            elif member is not None and isinstance(held, tuple) and held[member : member + 1] == (self,):
                entity[position] = (*held[:member], changed, *held[member + 1 :])
        self._value = changed.wrappedValue

    @property
    def file(self) -> ifcstep.file:
        return ifcstep.file._of(self._document)

    @property
    def declaration(self) -> _core.Type | None:
        schema = self._document.schema()
        return None if schema is None else schema.find_type(self._type)

    def id(self) -> int:
        return 0

    def is_entity(self) -> bool:
        return False

    @overload
    def is_a(self, name: bool | None = None) -> str: ...
    @overload
    def is_a(self, name: str) -> bool: ...
    def is_a(self, name: str | bool | None = None) -> str | bool:
        if not isinstance(name, str):
            return f"{self._document.schema_name()}.{self._type}" if name else self._type
        layer: _core.Type | _core.Entity | None = self.declaration
        while isinstance(layer, _core.Type) and layer.kind() == "defined" and layer.name_uc() != name.upper():
            layer = layer.declared_type()
        return (self._type if layer is None else layer.name()).upper() == name.upper()

    def get_argument_index(self, attribute: int | str) -> int:
        if attribute not in (0, "wrappedValue"):
            raise IndexError(f"{self._type} holds one value")
        return 0

    def attribute_name(self, attribute: int | str) -> str:
        return ("wrappedValue",)[self.get_argument_index(attribute)]

    def attribute_type(self, attribute: int | str) -> str:
        self.get_argument_index(attribute)
        return "UNKNOWN" if self.declaration is None else _argument_type(self.declaration)

    def _info(self, with_id: bool) -> dict[str, Any]:
        return ({"id": 0} if with_id else {}) | {"type": self._type, "wrappedValue": self._value}

    def to_string(self, valid_spf: bool = True) -> str:
        if not _holds_entity(self._value):
            return _core.spell_plain_value(self._document, self, valid_spf)
        return f"{self._type.upper() if valid_spf else self._type}({self._spell(self._value, valid_spf)})"

    def _spell(self, value: Any, valid_spf: bool) -> str:
        if isinstance(value, entity_instance):
            return f"#{value.id()}" if value.is_entity() else value.to_string(valid_spf)
        if isinstance(value, tuple):
            return f"({','.join(self._spell(member, valid_spf) for member in value)})"
        return _core.spell_plain_value(self._document, value, valid_spf)

    def get_array(self, attribute: int | str, dtype: DTypeLike | None = None) -> NDArray[Any] | None:
        raise TypeError(f"{self._type} is no entity; its numbers are in wrappedValue")

    def set(self, attribute: int | str, value: Any, *, check: bool = True) -> None:
        setattr(self, self.attribute_name(attribute), value)

    def _compare(self, other: Any, compare: Callable[[Any, Any], Any]) -> Any:
        return compare(self._value, _bare(other))

    def __getitem__(self, attribute: int | str) -> Any:
        return getattr(self, self.attribute_name(attribute))

    def __len__(self) -> int:
        return 1

    def __eq__(self, other: object) -> bool:
        is_other_type = isinstance(other, typed_value) and other._type != self._type
        return not is_other_type and bool(self._value == _bare(other))

    def __hash__(self) -> int:
        return hash(self._value)

    def __repr__(self) -> str:
        try:
            return self.to_string(False)
        except (ifcstep.Error, TypeError):
            # A file can hold what may not be written anew, such as NaN.
            return f"{self._type}({self._value!r})"


def make_typed_value(document: _core.Document, declared: _core.Type, value: Any) -> typed_value:
    """Whether the value fits is checked when it is put into an entity."""
    return typed_value(declared.name(), _as_read(value, declared), document)


def _as_read(value: Any, declared: _core.Type | _core.Entity) -> Any:
    """The value in the kinds that reading it back would give."""
    resolved = declared.resolved()
    value = value.tolist() if hasattr(value, "tolist") else value
    if (aggregate := resolved.as_aggregation_type()) and isinstance(value, list | tuple):
        return tuple(_as_read(member, aggregate.type_of_element()) for member in value)
    return float(value) if type(value) is int and resolved.kind() in ("real", "number") else value

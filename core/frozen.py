"""A mapping that cannot change, so that the values built from it can be shared and used as cache keys."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TypeVar

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


class FrozenDict(Mapping[_Key, _Value]):
    __slots__ = ("_hash", "_items")

    def __init__(self, items: Mapping[_Key, _Value] | Iterable[tuple[_Key, _Value]] = ()) -> None:
        self._items: dict[_Key, _Value] = dict(items._items if isinstance(items, FrozenDict) else items)
        self._hash: int | None = None

    def __getitem__(self, key: _Key) -> _Value:
        return self._items[key]

    def __iter__(self) -> Iterator[_Key]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(frozenset(self._items.items()))
        return self._hash

    def __or__(self, changes: Mapping[_Key, _Value]) -> "FrozenDict[_Key, _Value]":
        return FrozenDict({**self._items, **changes}) if changes else self

    def __repr__(self) -> str:
        return f"FrozenDict({self._items!r})"

    def without(self, key: _Key) -> "FrozenDict[_Key, _Value]":
        return FrozenDict({other: value for other, value in self._items.items() if other != key})

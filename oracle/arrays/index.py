"""Give each different diagram a number, many at a time."""

from random import Random

import numpy as np

from .array import DiagramArray
from .forms import Array


class Index:
    """The diagrams met so far. They are found by a hash, and each find is checked in full."""

    _keys: Array  # in order
    _numbers: Array

    def __init__(self, like: DiagramArray) -> None:
        self._columns, self._size = like._columns[:, :0], 0
        self._salts = Random(0)
        self._hash_again()

    def __len__(self) -> int:
        return self._size

    @property
    def diagrams(self) -> DiagramArray:
        """All of them, in the order of their numbers."""
        return DiagramArray._of(self._columns[:, : self._size])

    def add(self, array: DiagramArray) -> tuple[Array, Array]:
        """Give each diagram's number, and for each new number a place in the array that has it."""
        keys = self._hashes(array)
        order = np.argsort(keys)
        keys = keys[order]
        is_first = np.concatenate([np.ones(min(len(keys), 1), bool), keys[1:] != keys[:-1]])
        keys, sources = keys[is_first], order[is_first]
        slots = np.searchsorted(self._keys, keys)
        is_new = self._keys[slots] != keys
        found = np.where(is_new, self._size + np.cumsum(is_new) - 1, self._numbers[slots])
        numbers = np.empty(len(array), np.intp)
        numbers[order] = found[np.cumsum(is_first) - 1]
        sources = sources[is_new]
        self._store(array._columns.take(sources, axis=1))
        if not np.array_equal(self._columns.take(numbers, axis=1), array._columns):
            self._hash_again()  # two diagrams share a hash
            return self.add(array)
        self._size += len(sources)
        self._keys = np.insert(self._keys, slots[is_new], keys[is_new])
        self._numbers = np.insert(self._numbers, slots[is_new], found[is_new])
        return numbers, sources

    def _store(self, columns: Array) -> None:
        end = self._size + columns.shape[1]
        if end > self._columns.shape[1]:
            self._columns = np.pad(self._columns, [(0, 0), (0, end)])
        self._columns[:, self._size : end] = columns

    def _hash_again(self) -> None:
        self._weights = [self._salts.getrandbits(64) | 1 for _ in self._columns]
        keys = self._hashes(self.diagrams)
        order = np.argsort(keys)
        # No hash is as high as the last key, so every search ends at a slot.
        self._keys = np.append(keys[order], np.uint64(2**63))
        self._numbers = np.append(order, 0)

    def _hashes(self, array: DiagramArray) -> Array:
        keys = np.zeros(len(array), np.uint64)
        for row, weight in zip(array._columns, self._weights, strict=True):
            keys += row * np.uint64(weight)
        return keys >> 1


def classes_of(array: DiagramArray) -> tuple[Array, Array]:
    """Number the different diagrams of an array, and give a place that has each."""
    return Index(array).add(array)

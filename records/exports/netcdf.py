"""The classic netCDF container (CDF-1 and CDF-2). The libraries that read it are heavy and trust its counts."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from poverka.common import limits
from poverka.common.data import Location, PoverkaError
from poverka.common.text import Text

_TYPES = {1: "i1", 2: "S1", 3: ">i2", 4: ">i4", 5: ">f4", 6: ">f8"}


class _Variable(NamedTuple):
    shape: list[int]  # a first length of 0 stands for the unlimited dimension
    dtype: np.dtype[Any]
    start: int

    @property
    def in_records(self) -> bool:
        return self.shape[:1] == [0]

    @property
    def slab(self) -> int:
        return math.prod(self.shape[self.in_records :]) * self.dtype.itemsize


class NetCDF:
    def __init__(self, data: bytes, file: str) -> None:
        self._data, self._file, self._position = data, file, 4
        self._records = self._integer()
        lengths = [(self._bytes(self._integer()), self._integer())[1] for _ in self._entries()]
        self.attributes = self._attributes()
        self._variables: dict[str, _Variable] = {}
        for _ in self._entries():
            name = self._bytes(self._integer()).decode("latin-1")
            dimensions = [self._integer() for _ in range(self._bounded(self._integer(), 8))]
            self._attributes()
            dtype, _, start = self._type(), self._integer(), self._integer(4 * data[3])
            if any(dimension >= len(lengths) for dimension in dimensions):
                raise self._damaged()
            self._variables[name] = _Variable([lengths[dimension] for dimension in dimensions], dtype, start)

    def array(self, name: str) -> NDArray[Any] | None:
        """Read a variable, with one row for each step of its first dimension; a scalar has one row."""
        variable = self._variables.get(name)
        if variable is None:
            return None
        rows = self._records if variable.in_records else (variable.shape or [1])[0]
        width, size = math.prod(variable.shape[1:]), variable.dtype.itemsize
        stride = width * size
        slabs = [other.slab for other in self._variables.values() if other.in_records]
        if variable.in_records and len(slabs) > 1:  # records interleave, each part padded to four bytes
            stride = sum(slab + -slab % 4 for slab in slabs)
        if not rows or not width:
            return None
        if max(stride, variable.start + (rows - 1) * stride + width * size) > len(self._data):
            raise self._damaged()
        return np.ndarray((rows, width), variable.dtype, self._data, variable.start, (stride, size))

    def _damaged(self) -> PoverkaError:
        message = Text("the netCDF file is damaged or cut short", "файл netCDF повреждён или обрезан")
        return PoverkaError(message, Location(self._file))

    def _bytes(self, count: int) -> bytes:
        start, self._position = self._position, self._position + count + -count % 4
        if self._position > len(self._data):
            raise self._damaged()
        return self._data[start : start + count]

    def _integer(self, size: int = 4) -> int:
        return int.from_bytes(self._bytes(size))

    def _bounded(self, count: int, most: int) -> int:
        if count > most:
            message = Text(
                f"the netCDF header lists {count} entries where {most} is the limit; the file may be damaged",
                f"в заголовке netCDF записей: {count}, а допустимо не более {most}; возможно, файл повреждён",
            )
            raise PoverkaError(message, Location(self._file))
        return count

    def _entries(self) -> range:
        self._integer()  # the tag, which the order of the lists makes needless
        return range(self._bounded(self._integer(), limits.FILE_ENTRIES))

    def _type(self) -> np.dtype[Any]:
        code = self._integer()
        if code not in _TYPES:
            raise self._damaged()
        return np.dtype(_TYPES[code])

    def _attributes(self) -> dict[str, bytes]:
        attributes = {}
        for _ in self._entries():
            name, dtype = self._bytes(self._integer()).decode("latin-1"), self._type()
            attributes[name] = self._bytes(self._integer() * dtype.itemsize)
        return attributes

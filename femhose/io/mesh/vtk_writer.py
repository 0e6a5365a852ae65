"""Writing .vtu and .pvd files without loading VTK.

meshio would do, but it cannot hold 15-node wedges or 13-node pyramids, which solvers write.
"""

import base64
from collections.abc import Iterable, Mapping
from html import escape
from pathlib import Path

import numpy as np
from isal import isal_zlib

from femhose.arrays import Array, Indices

VTK_TYPES = {
    "vertex": 1,
    "line": 3,
    "triangle": 5,
    "quad": 9,
    "tetra": 10,
    "hexahedron": 12,
    "wedge": 13,
    "pyramid": 14,
    "line3": 21,
    "triangle6": 22,
    "quad8": 23,
    "tetra10": 24,
    "hexahedron20": 25,
    "wedge15": 26,
    "pyramid13": 27,
    "quad9": 28,
    "hexahedron27": 29,
    "wedge18": 32,
}
"""VTK's number for each of meshio's cell types. Their nodes are in the same order."""

_KINDS = {"f": "Float", "i": "Int", "u": "UInt"}


def cell_arrays(cells: Mapping[str, Indices]) -> tuple[Indices, Indices, np.ndarray]:
    """Cells as VTK holds them: all their nodes in a row, where each cell ends, and its type."""
    blocks = list(cells.values())
    counts = [len(block) for block in blocks]
    connectivity = np.concatenate([np.empty(0, int), *(block.ravel() for block in blocks)])
    ends = np.repeat([block.shape[1] for block in blocks], counts).cumsum().astype(np.int64)
    types = np.repeat([VTK_TYPES[kind] for kind in cells], counts).astype(np.uint8)
    return connectivity.astype(np.int64), ends, types


def write_vtu(
    target: Path, points: Array, cells: Mapping[str, Indices], point_data: Mapping[str, np.ndarray]
) -> None:
    """A mesh with arrays at its points. The first array is the one that ParaView shows."""
    connectivity, offsets, types = cell_arrays(cells)
    shown = next((name for name, values in point_data.items() if values.ndim == 1), "")
    lines = [
        '<?xml version="1.0"?>',
        '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" '
        'header_type="UInt64" compressor="vtkZLibDataCompressor">',
        f'<UnstructuredGrid><Piece NumberOfPoints="{len(points)}" NumberOfCells="{len(types)}">',
        f"<Points>{_data_array('Points', points)}</Points>",
        "<Cells>",
        _data_array("connectivity", connectivity.astype(np.int32)),
        _data_array("offsets", offsets.astype(np.int32)),
        _data_array("types", types),
        "</Cells>",
        f'<PointData Scalars="{escape(shown)}">',
        *(_data_array(name, values) for name, values in point_data.items()),
        "</PointData>",
        "</Piece></UnstructuredGrid></VTKFile>\n",
    ]
    target.write_text("\n".join(lines), encoding="utf-8")


def write_pvd(target: Path, frames: Iterable[tuple[float, str]]) -> None:
    """The index of a series: each frame's time, and its file as seen from the index."""
    lines = [
        '<?xml version="1.0"?>',
        '<VTKFile type="Collection" version="0.1" byte_order="LittleEndian"><Collection>',
        *(f'<DataSet timestep="{float(time)!r}" file="{escape(file)}"/>' for time, file in frames),
        "</Collection></VTKFile>\n",
    ]
    target.write_text("\n".join(lines), encoding="utf-8")


def _data_array(name: str, values: np.ndarray) -> str:
    if values.dtype == bool:
        values = values.astype(np.uint8)
    data = values.astype(values.dtype.newbyteorder("<"), copy=False).tobytes()
    packed = isal_zlib.compress(data)  # as small as zlib's own, in a tenth of the time
    sizes = np.array([1, len(data), len(data), len(packed)] if data else [0, 0, 0], "<u8")
    text = (base64.b64encode(sizes.tobytes()) + base64.b64encode(packed * bool(data))).decode()
    kind = f"{_KINDS[values.dtype.kind]}{8 * values.itemsize}"
    width = f' NumberOfComponents="{values.shape[1]}"' if values.ndim == 2 else ""
    return (
        f'<DataArray type="{kind}" Name="{escape(name)}"{width} format="binary">{text}</DataArray>'
    )

"""Series of .vtu files, read by VTK itself, since meshio lacks newer files and some cell types."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from femhose.arrays import Array
from femhose.errors import InputError, input_from
from femhose.io.files import read_text, require_file
from femhose.io.history import model
from femhose.io.history.model import Frame, History, Mesh
from femhose.io.vtk_writer import VTK_TYPES

_KINDS = {(code, model.NODES_OF[kind]): kind for kind, code in VTK_TYPES.items()} | {
    # Lagrange cells of low order, as FEniCS writes them, are the ordinary ones.
    **{(69, 3): "triangle", (69, 6): "triangle6", (70, 4): "quad", (70, 9): "quad9"},
    **{(71, 4): "tetra", (71, 10): "tetra10", (72, 8): "hexahedron", (73, 6): "wedge"},
}
_COMPONENTS = ["xx", "yy", "zz", "xy", "yz", "xz"]
_DAMAGED = "is cut short, or is no .vtu file; write it again"


def read_pvd(path: Path) -> History:
    listed = []
    for entry in parse_xml(path).iter("DataSet"):
        try:
            time = float(entry.get("timestep", len(listed)))
        except ValueError:
            time = np.nan
        if not np.isfinite(time):
            raise InputError(f"{path}: frame {len(listed) + 1} has no number as its timestep")
        listed.append((time, path.parent / entry.get("file", "").replace("\\", "/")))
    if not listed:
        raise InputError(f"{path}: lists no frames; check that it is the index of a series")
    times, files = zip(*sorted(listed), strict=True)
    if len(set(times)) < len(times):
        raise InputError(
            f"{path}: several files share a timestep, so they are parts of a mesh or modes; "
            "merge the parts, or give the .vtu files as a list in their order"
        )
    series = _series(files, times)
    return History(series.mesh, series.frames, [path, *files])


def read_vtu_list(files: Sequence[Path]) -> History:
    """In the order given, unless that is a shell's, in which 10 comes before 2."""
    counted = sorted(files, key=_by_numbers)
    from_a_shell = any(list(files) == sorted(files, key=key) for key in (str, _by_letters))
    resorted = from_a_shell and list(files) != counted
    series = _series(counted if resorted else files, range(1, len(files) + 1))
    if resorted:
        series.warnings.append("the files were put in the order of their numbers: 2 before 10")
    return series


def _by_numbers(file: Path) -> list[Any]:
    pieces = re.split(r"([0-9]+(?:\.[0-9]+)?)", str(file))
    return [float(piece) if place % 2 else piece for place, piece in enumerate(pieces)]


def _by_letters(file: Path) -> str:
    return re.sub(r"[\W_]", "", str(file)).lower()


def parse_xml(path: Path) -> ElementTree.Element:
    try:
        return ElementTree.fromstring(read_text(path, model.MAX_INDEX_BYTES).lstrip())
    except ElementTree.ParseError as error:
        raise InputError(
            f"{path}: line {error.position[0]}: is cut short, or is no {path.suffix} file; "
            "write it again"
        ) from None


def read_vtu(path: Path) -> tuple[Mesh, dict[str, Array]]:
    """One file whole: its mesh, and its point arrays as [nodes, components]."""
    with input_from(path):
        grid = _load(path)
        return _mesh(grid), {name: _values(each) for name, each in _arrays(grid.GetPointData())}


def _series(files: Sequence[Path], times: Sequence[float]) -> History:
    with input_from(files[0]):
        first = _load(files[0])
        mesh, layout = _mesh(first), _layout(first)
    frames = []
    for step, (file, time) in enumerate(zip(files, times, strict=True), 1):
        with input_from(file):
            arrays = _listed_arrays(file)
        read = partial(_read_array, file, layout)
        frames.append(Frame(step, float(time), arrays, read, model.harmonic(arrays)))
    return History(mesh, frames, files)


def _reader(path: Path) -> vtkXMLUnstructuredGridReader:
    if path.suffix.lower() != ".vtu":
        raise ValueError("is not a .vtu file; save each frame as one")
    require_file(path, model.MAX_BYTES)
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 1000))
        if b"</VTKFile>" not in file.read():
            raise ValueError(_DAMAGED)
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    _strictly(reader.UpdateInformation)
    return reader


def _strictly(work: Any) -> None:
    """VTK reports a bad file by printing, and carries on with what it has."""
    window, said = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    vtkOutputWindow.SetInstance(said)
    try:
        work()
    finally:
        vtkOutputWindow.SetInstance(window)
    if said.GetOutput():
        raise ValueError(_DAMAGED)


def _listed_arrays(path: Path) -> dict[str, int]:
    """Names and widths of the point arrays, from the tags alone."""
    found = _reader(path).GetXMLParser().GetRootElement().LookupElementWithName("PointData")
    tags = map(found.GetNestedElement, range(found.GetNumberOfNestedElements())) if found else []
    widths = {tag.GetAttribute("Name"): tag.GetAttribute("NumberOfComponents") for tag in tags}
    if not all(isinstance(name, str) and str(n or 1).isdecimal() for name, n in widths.items()):
        raise ValueError(_DAMAGED)
    return {name: int(width or 1) for name, width in widths.items()}


def _load(path: Path, only: str | None = None) -> Any:
    reader = _reader(path)
    if only is not None:
        reader.GetCellDataArraySelection().DisableAllArrays()
        reader.GetPointDataArraySelection().DisableAllArrays()
        reader.GetPointDataArraySelection().EnableArray(only)
    _strictly(reader.Update)
    if not reader.GetOutput().GetNumberOfPoints():
        raise ValueError("holds no nodes; check that it is the solver's result file")
    return reader.GetOutput()


def _layout(grid: Any) -> list[np.ndarray]:
    cells = grid.GetCells()
    arrays = [cells.GetConnectivityArray(), cells.GetOffsetsArray()] if cells else []
    with np.errstate(invalid="ignore"):
        points = vtk_to_numpy(grid.GetPoints().GetData()).astype(np.float64)
    return [points, *(vtk_to_numpy(each).astype(np.int64) for each in arrays)]


def _mesh(grid: Any) -> Mesh:
    points, *topology = _layout(grid)
    numbers = np.arange(len(points))
    if not grid.GetNumberOfCells():
        return Mesh(points, {}, numbers, {})
    nodes, offsets = topology
    codes = np.fromiter(map(grid.GetCellType, range(len(offsets) - 1)), np.int64)
    if offsets[0] != 0 or offsets[-1] > len(nodes) or (np.diff(offsets) < 0).any():
        raise ValueError(_DAMAGED)
    keys, which = np.unique(np.diff(offsets) * 256 + codes, return_inverse=True)
    shapes = [(key % 256, key // 256) for key in keys.tolist()]
    if unknown := [shape for shape in shapes if shape not in _KINDS]:
        raise ValueError(
            "holds unsupported elements (VTK type {} with {} nodes); use linear or quadratic "
            "tetrahedra, bricks, wedges or pyramids".format(*unknown[0])
        )
    kinds = np.array([_KINDS[shape] for shape in shapes])[which]
    cells, order = model.grouped_cells(kinds, nodes, offsets)
    tags = {name: vtk_to_numpy(each)[order] for name, each in _arrays(grid.GetCellData())}
    return Mesh(points, cells, numbers, model.tagged_regions(tags))


def _arrays(data: Any) -> list[tuple[str, Any]]:
    arrays = map(data.GetArray, range(data.GetNumberOfArrays()))
    return [(str(each.GetName()), each) for each in arrays if each is not None]


def _read_array(path: Path, layout: list[np.ndarray], name: str) -> Array:
    with input_from(path):
        grid = _load(path, only=name)
        model.require_same_mesh(layout, _layout(grid))
        if (array := grid.GetPointData().GetArray(name)) is None:
            raise ValueError(f"{name} holds no numbers; choose another with --field")
        return _values(array)


def _values(array: Any) -> Array:
    """Where a tensor's components are named, they are put in our order."""
    with np.errstate(invalid="ignore"):
        values = vtk_to_numpy(array).astype(np.float64).reshape(array.GetNumberOfTuples(), -1)
    names = [str(array.GetComponentName(each)).lower() for each in range(values.shape[1])]
    pairs = ["".join(sorted(name[-2:].translate(str.maketrans("123", "xyz")))) for name in names]
    if set(_COMPONENTS) <= set(pairs):
        return values[:, [pairs.index(each) for each in _COMPONENTS]]
    return values

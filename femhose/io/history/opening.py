"""Picking the reader for some result files."""

from collections.abc import Sequence
from pathlib import Path

from femhose.errors import InputError
from femhose.io.files import require_file
from femhose.io.history.model import MAX_BYTES, History


def open_history(files: Sequence[Path]) -> History:
    """Each reader is imported only when it is needed, since VTK and HDF5 are slow to load."""
    if not files:
        raise InputError("no result file is given")
    for file in files:
        require_file(file, MAX_BYTES)
    first, suffix = files[0], files[0].suffix.lower()
    if suffix in (".inp", ".msh"):
        raise InputError(
            f"{first}: is a mesh and holds no results; give the solver's .frd, .pvd, .xdmf or "
            ".vtu files, or solve the mesh with `femhose part`"
        )
    if suffix not in (".frd", ".pvd", ".xdmf", ".xmf", ".vtu"):
        raise InputError(
            f"{first}: not a kind of result that is read; use .frd, .pvd, .xdmf or .vtu"
        )
    if len(files) > 1 and suffix != ".vtu":
        raise InputError(f"{first}: holds a whole history; give it alone, or give only .vtu files")
    if suffix == ".frd":
        from femhose.io.history.frd import read_frd

        return read_frd(first)
    if suffix in (".xdmf", ".xmf"):
        from femhose.io.history.xdmf import read_xdmf

        return read_xdmf(first)
    from femhose.io.history.vtu import read_pvd, read_vtu_list

    return read_pvd(first) if suffix == ".pvd" else read_vtu_list(files)

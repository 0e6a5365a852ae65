"""The whole case."""

import pathlib
from collections.abc import Mapping
from typing import Annotated, Any, NamedTuple, NoReturn, Self

import numpy as np
from pydantic import AfterValidator, BaseModel, Field, PrivateAttr, ValidationInfo, model_validator

from femhose.arrays import Array
from femhose.case import checks, keys, poses, warnings
from femhose.case.duty import Aging, Log, Path
from femhose.case.hose import Construction, MeshOptions, SubmodelOptions
from femhose.case.layout import Clip, Layout, Limits, ObstacleEntry, Tolerances
from femhose.case.materials import Fatigue, Material
from femhose.case.motion import Motion
from femhose.case.spans import Place, spans_of
from femhose.case.suspension import Suspension
from femhose.case.table import BadKey, Name, Table, quoted, validated
from femhose.errors import InputError
from femhose.materials import braid
from femhose.materials.wall import Ply, Wall

FORMAT = 1
MAX_ENTRIES = 200  # of materials, paths, logs and obstacles, each


class _ReadOnly(dict):
    def _refuse(self, *arguments: Any, **named: Any) -> NoReturn:
        raise TypeError("a case is never changed in place; use case.changed({key: value})")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type, tuple[dict]]:
        return _ReadOnly, (dict(self),)


Materials = Annotated[
    dict[Name, Material], Field(min_length=1, max_length=MAX_ENTRIES), AfterValidator(_ReadOnly)
]


class Constituent(NamedTuple):
    """What has a fatigue curve in one layer: its rubber, or its cords."""

    name: str
    ply: int
    material: str
    curve: Fatigue
    is_cords: bool


class Case(Table):
    """A hose, its fittings and its duty. Attributes are named as the keys of a case file.

    A case is valid and immutable: build one with `from_dict`, and vary it with `changed`.
    """

    format: int
    name: Name = "Hose"
    hose: Construction
    materials: Materials
    layout: Layout | None = None
    motion: Motion | None = None
    suspension: Suspension | None = None
    paths: tuple[Path, ...] = Field(default=(), max_length=MAX_ENTRIES)
    logs: tuple[Log, ...] = Field(default=(), max_length=MAX_ENTRIES)
    aging: Aging | None = None
    obstacles: tuple[ObstacleEntry, ...] = Field(default=(), max_length=MAX_ENTRIES)
    tolerances: Tolerances | None = None
    limits: Limits = Field(default_factory=Limits)
    mesh: MeshOptions = Field(default_factory=MeshOptions)
    submodel: SubmodelOptions = Field(default_factory=SubmodelOptions)

    _folder: pathlib.Path = PrivateAttr(default_factory=pathlib.Path.cwd)
    _source: pathlib.Path | None = PrivateAttr(default=None)
    _needs_life: bool = PrivateAttr(default=True)
    _load: list[list[float]] | None = PrivateAttr(default=None)
    _place: Place | None = PrivateAttr(default=None)  # of a span

    @classmethod
    def _respelt(cls, data: dict[str, Any]) -> dict[str, Any]:
        # Before the check for unknown keys, of which a newer format may have many.
        found = data.get("format", FORMAT)
        if type(found) is int and found > FORMAT:
            raise BadKey(
                "format",
                f"{quoted(found)} is newer than this femhose reads ({FORMAT}); upgrade femhose",
            )
        if found != FORMAT or "format" not in data and data.keys() <= cls.model_fields.keys():
            raise BadKey("format", f"write format = {FORMAT} (no quotes) on the file's first line")
        return data

    @model_validator(mode="after")
    def _consistent(self, info: ValidationInfo) -> Self:
        checks.check_case(self)
        if (info.context or {}).get("needs_life", self._needs_life):
            checks.check_life_inputs(self)
        return self

    @classmethod
    def from_dict(
        cls,
        data: Mapping[str, Any],
        folder: str | pathlib.Path = ".",
        *,
        source: pathlib.Path | None = None,
        needs_life: bool = True,
    ) -> Self:
        """Validate the tables of a case file, or raise `InputError`.

        Relative file names start from `folder`. Without `needs_life`, the case may lack
        paths and fatigue curves.
        """
        case = validated(cls, data, {"needs_life": needs_life})
        case._folder, case._source = pathlib.Path(folder).absolute(), source
        case._needs_life = needs_life
        return case

    def to_dict(self) -> dict[str, Any]:
        """The keys that were given, as plain tables and lists."""
        return keys.as_plain(self)

    def value(self, key: str) -> Any:
        """The value at a dotted key: as given, else its default, else None."""
        data = keys.as_plain(self.model_dump())
        return keys.look_up(data, keys.route(data, key))

    def changed(self, values: Mapping[str, Any]) -> Self:
        """A new case with these dotted keys set, such as `{"hose.layers.outer.thickness": 1}`.

        Entries of lists go by name, or by number from 0. None removes a key.
        """
        full, data = keys.as_plain(self.model_dump()), self.to_dict()
        for key, value in values.items():
            steps = keys.route(full, key)
            try:
                keys.assign(data, steps, keys.as_plain(value))
            except (LookupError, TypeError):
                raise InputError(f"{quoted(key)}: another change removed its place") from None
        return self._like(data)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        return self._like({**self.to_dict(), **(update or {})})

    def _like(self, data: Mapping[str, Any]) -> Self:
        return self.from_dict(data, self.folder, source=self.source, needs_life=self._needs_life)

    @property
    def folder(self) -> pathlib.Path:
        """Where the case's relative file names start."""
        return self._folder

    @property
    def source(self) -> pathlib.Path | None:
        """The file that this case, or the one that it was changed from, was read from."""
        return self._source

    @property
    def length(self) -> float:
        """The free length between the fittings, also of a moulded bend."""
        return self.hose.free_length

    @property
    def clips(self) -> tuple[Clip, ...]:
        return self.layout.clips if self.layout else ()

    @property
    def place(self) -> Place:
        """Of a span in its hose. A hose without clips is its own one span."""
        return self._place or Place(0.0, None, None, tuple(poses.moving_end(self)[0].tolist()))

    def spans(self) -> list["Case"]:
        """The hose from each fitting or clip to the next."""
        if self.layout is None or not self.layout.clips:
            return [self]
        spans = list(spans_of(self, self.layout))
        for span, place in spans:
            span._place = place
        return [span for span, _ in spans]

    def from_clamp(self, stations: Array | float) -> Array:
        """How far these lie from the nearest ideal clamp, as a clip is; negative inside a clip."""
        gaps = [np.abs(stations - np.float64(clip.station)) - clip.width / 2 for clip in self.clips]
        ends = np.add([0, self.length], np.multiply.outer(stations, [1, -1]))
        return np.min([np.where(self.crimped_ends, np.inf, ends).min(axis=-1), *gaps], axis=0)

    @property
    def crimped_ends(self) -> tuple[bool, bool]:
        """Whether the near and the far end lie in `hose.fitting`, and not in an ideal clamp."""
        place, is_crimped = self._place, self.hose.fitting is not None
        behind, ahead = (place.behind, place.ahead) if place else (None, None)
        return is_crimped and not behind, is_crimped and not ahead

    def where(self, station: float) -> str:
        """A station of this hose or span, as the user counts it."""
        return f"{self.place.start + station:.0f} mm from the fixed end"

    @property
    def mass_per_length(self) -> float:
        """Of the hose and its fluid, in kg/m."""
        densities = [self.materials[layer.material].density for layer in self.hose.layers]
        areas = np.diff(np.pi * np.square(self.hose.radii), prepend=0)
        return float(areas @ [self.hose.fluid_density, *densities]) / 1000

    @property
    def weight(self) -> Array:
        """Of each mm of hose, as a vector in N; or as `loaded` gave it."""
        if self._load is not None:
            return np.array(self._load)
        gravity = self.layout.gravity if self.layout else None
        return self.mass_per_length / 1000 * np.array(gravity) if gravity else np.zeros(3)

    def loaded(self, loads: Array) -> Self:
        """With loads[n, 3] on each mm, at even steps from end to end, in place of its weight."""
        case = BaseModel.model_copy(self)
        case._load = loads.tolist()
        return case

    @property
    def steer_range(self) -> tuple[float, float]:
        return self.motion.range("steer") if self.motion else (0.0, 0.0)

    @property
    def bump_range(self) -> tuple[float, float]:
        return self.motion.range("bump") if self.motion else (0.0, 0.0)

    @property
    def duties(self) -> tuple[Path | Log, ...]:
        """The paths, and then the logs."""
        return (*self.paths, *self.logs)

    def helix_angle(self, index: int) -> float | None:
        """Of a layer, as given or from its pitch."""
        layer = self.hose.layers[index]
        if layer.pitch is None:
            return layer.helix_angle
        return braid.helix_angle(layer.pitch, 2 * self.hose.radii[index + 1])

    def wall(self) -> Wall:
        """The layers as the solvers take them."""
        radii, plies = self.hose.radii, []
        for index, layer in enumerate(self.hose.layers):
            span = radii[index], radii[index + 1]
            law = self.materials[layer.material].law(self.helix_angle(index), span)
            plies.append(Ply(layer.name, *span, law))
        return tuple(plies)

    def rated_layers(self) -> dict[int, Fatigue]:
        """The fatigue curve of each layer that has one, by the layer's number."""
        curves = (self.materials[layer.material].fatigue for layer in self.hose.layers)
        return {index: curve for index, curve in enumerate(curves) if curve}

    def constituents(self) -> list[Constituent]:
        """All that is rated. Cords go by their layer's name, and the word "cords"."""
        layers = self.hose.layers
        found = [
            Constituent(layers[i].name, i, layers[i].material, curve, False)
            for i, curve in self.rated_layers().items()
        ]
        for index, layer in enumerate(layers):
            if curve := getattr(self.materials[layer.material], "cord_fatigue", None):
                found.append(Constituent(f"{layer.name} cords", index, layer.material, curve, True))
        return found

    @property
    def needs_solid(self) -> bool:
        """A crimp, and the rubber between the cords, are not in the reduced hose."""
        return bool(self.hose.fitting or self.aging and self.aging.cord_factor == "submodel")

    @property
    def is_illustrative(self) -> bool:
        """Whether any life rests on a stand-in curve."""
        return any(each.curve.illustrative for each in self.constituents())

    def warnings(self) -> list[str]:
        """Input that is valid but doubtful, or only an estimate."""
        return [*warnings.elastic_warnings(self), *warnings.life_warnings(self)]

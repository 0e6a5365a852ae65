"""A design on its way to a worker, which may be on another machine."""

import os
import pickle
import threading
from dataclasses import dataclass
from importlib.metadata import version
from typing import Any

from femhose.analysis.hose import ModelName
from femhose.case import Case
from femhose.errors import InputError
from femhose.fatigue import Criterion
from femhose.studies.layouts.design import Design, evaluate

VERSION = version("femhose")

_unpacked = threading.local()  # a mesh is slow to unpack, and not safe to share between threads


@dataclass(frozen=True)
class Job:
    tables: dict[str, Any]  # of the case, which names no place on the client's disk
    criterion: Criterion
    model: ModelName
    version: str = VERSION


def do(job: Job, surroundings: bytes) -> Design:
    if job.version != VERSION:
        raise InputError(f"a worker has femhose {VERSION}, not {job.version}; install the same")
    os.environ.setdefault("FEMHOSE_THREADS", "1")  # the other cores have designs of their own
    if getattr(_unpacked, "source", None) != surroundings:
        _unpacked.content, _unpacked.source = pickle.loads(surroundings), surroundings
    return evaluate(Case.from_dict(job.tables), _unpacked.content, job.criterion, job.model)

"""A second core for kernels that release the GIL."""

import os
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager
from functools import cache, lru_cache
from typing import TypeVar

from threadpoolctl import ThreadpoolController

Job = TypeVar("Job")
Result = TypeVar("Result")


@cache
def _helper(process: int) -> ThreadPoolExecutor:
    """One pool for each process, since a forked child inherits no threads."""
    return ThreadPoolExecutor(thread_name_prefix="femhose")


def in_parallel(work: Callable[[Job], Result], jobs: Sequence[Job]) -> list[Result]:
    """`work` on each job, the first in this thread. FEMHOSE_THREADS=1 keeps them all here."""
    if os.environ.get("FEMHOSE_THREADS") == "1":
        return [work(job) for job in jobs]
    others = [_helper(os.getpid()).submit(work, job) for job in jobs[1:]]
    return [work(jobs[0]), *(other.result() for other in others)]


def one_blas_thread() -> AbstractContextManager:
    """The hose's matrices are too small for BLAS's own threads, which would only fight ours."""
    return _libraries(len(sys.modules)).limit(limits=1, user_api="blas")


@lru_cache(1)
def _libraries(modules: int) -> ThreadpoolController:
    """Finding them takes milliseconds, and only an import can load another."""
    return ThreadpoolController()

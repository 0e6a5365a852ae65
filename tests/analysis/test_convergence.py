"""A state that is solved only as far as a life needs is close to the one that is solved tightly."""

import pytest

import femhose
from benchmarks.random_layouts import crimped
from femhose.analysis.continuation.graph import Pose
from femhose.fem.hose.clamp import largest_turn
from tests.small_hose import solid_span


@pytest.mark.parametrize("seed", [27016, 27041])
def test_a_slender_hose_does_not_stop_at_a_step_that_a_false_force_held_back(seed):
    tables = crimped(seed)
    del tables["hose"]["fitting"]
    span = solid_span(case := femhose.Case.from_dict(tables))
    for corner in case.paths[0].corners()[:2]:
        state = span.tracker.at(Pose.of(corner)).state
        assert largest_turn(state.frames, span.model.resolved(state, True).frames) < 2e-3

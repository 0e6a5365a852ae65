"""Studies of many designs of one case: the sweep, and the search for the longest life."""

"""A finite-strain solid on any mesh of tetrahedra or bricks. Internal."""

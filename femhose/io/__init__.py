"""Case files, tables, meshes, other solvers' results, decks and result folders. Internal."""

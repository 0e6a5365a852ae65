"""Other solvers' results over time: CalculiX .frd, .pvd and XDMF series, lists of .vtu files."""

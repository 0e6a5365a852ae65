"""Writing the hose as a CalculiX deck."""

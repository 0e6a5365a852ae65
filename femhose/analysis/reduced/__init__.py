"""The reduced hose: a rod whose law and strains come from a table of the solid."""

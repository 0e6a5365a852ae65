"""The hose solid: scikit-fem bases on the wall's section, times harmonics around the hose."""

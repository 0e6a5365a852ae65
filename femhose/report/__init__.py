"""Contours, plots and the HTML page. Internal."""

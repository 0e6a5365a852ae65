"""One file for each question that a user asks. Internal."""

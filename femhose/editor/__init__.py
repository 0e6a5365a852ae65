"""The live page and its local server. It stands above `api`, whose functions its buttons call."""

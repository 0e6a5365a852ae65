"""The `femhose` command: arguments in, tables or JSON out. Internal."""

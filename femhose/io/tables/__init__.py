"""The one reader of tables: CSV, TSV, whitespace columns, xlsx and ASAM MDF."""

from femhose.io.tables.columns import Cells, Column, Table
from femhose.io.tables.log import Channel, Log, Series, read_log
from femhose.io.tables.opening import open_table

__all__ = ["Cells", "Channel", "Column", "Log", "Series", "Table", "open_table", "read_log"]

"""Edge lists: CSV, TSV and columns separated by spaces."""

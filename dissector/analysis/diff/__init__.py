"""Two feeds compared: record by record where they carry the same traffic, and as wholes in any case."""

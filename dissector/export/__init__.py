"""Archives of recordings as Parquet data sets.

tables.py makes Arrow tables of records, and parts.py writes those. With them, task.py turns one file into drafts in a
scratch folder, here, in a worker or on Dask. Only archive.py, in the process that the user started, moves drafts into
the data sets. So a task may be killed, run twice or outlive its run without touching a row.
"""

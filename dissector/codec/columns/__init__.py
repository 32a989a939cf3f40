"""One item of many records at once, with NumPy."""

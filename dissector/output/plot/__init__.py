"""Pictures. The modules of this package need the extra "plot"."""

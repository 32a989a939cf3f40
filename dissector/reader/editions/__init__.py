"""Which edition each flow is read with."""

"""One HTML page for a vendor: the input, the diagnoses and findings with their examples, the sensors and the plot."""

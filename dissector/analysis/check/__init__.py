"""Whether a sensor follows the specification."""

"""The repairs that are worth trying, derived from the layout: of its structure, of a unit's bits, and of a number."""

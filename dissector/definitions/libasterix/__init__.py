"""The other categories, imported from libasterix."""

"""The layouts that astx writes itself, a file a category or REF. words.py is their vocabulary."""

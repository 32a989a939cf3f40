"""The layouts that astx writes itself, each as the CATEGORY or REF of its file. words.py is their vocabulary."""

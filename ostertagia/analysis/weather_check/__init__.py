"""A check of a weather file: what was read, and its gaps."""

"""The steps of a day, as loops over the axes of the state.

The indices are `s` species, `g` genotype, `p` paddock, `h` host and `r` run. Arrays are always
indexed in full and never sliced, so that the loops also run quickly as plain Python.
"""

"""The drawing that every kind of chart shares. Only this folder uses matplotlib's backend.

A painter calls `heading`, builds axes with `scales` or `timeline`, lays them out with `frame`, draws on the `canvas`,
and labels points with `placing`. `formats`, `names`, `text` and `fonts` turn figures and words into pixels.
"""

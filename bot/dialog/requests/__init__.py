"""Builds up a `Request` and loads its data.

`beginning` starts one, `answers` adds each answer to it, `names` checks it, and `sources` turns it into `Inputs`.
"""

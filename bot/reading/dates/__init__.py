"""Cells to days or to labelled periods.

`shapes` recognises each way of writing a date, with the names in `months`. `columns` settles one format for a whole
column, and `timeline` sorts the rows and evens them out. `labels` reads undated periods, such as Q1.
"""

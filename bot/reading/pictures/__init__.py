"""A screenshot of a table to a `Transcript`: the table as text, with whatever is in doubt about it.

`read` runs the steps in the picture worker (`isolation`): `scanning` turns pixels into cells, and `layout` turns cells
into a table. The picture is dropped then. A person checks the transcript and may change it (`corrections`). Once
confirmed, it is a small text file for the readers of files.
"""

"""A file's bytes to a `Reading`.

`isolation` runs `read` in a worker process. `formats` refuses what is no table. `decoding` gives a text file's text;
`workbooks`, `xls` and `markup` give a workbook's rows, and `sheets` picks the sheets that hold a history.
"""

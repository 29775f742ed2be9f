"""The `Series` type, and what is done to one once it is read.

`series` has the type and `notes` what it may say of itself. `spacing` finds the frequency of dates. `reshape` cuts a
series to a window or makes it coarser, and `align` (with `align_dates`) brings several onto the same periods; both
count in `period_numbers`. `packing` is the stored form.
"""

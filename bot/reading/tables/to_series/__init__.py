"""One column of a `Table` to a `Series`. `assemble` runs the steps.

`prices_or_returns` decides what the column holds, `percent_or_decimals` its unit, and `plausibility` asks where the
result is what no investment does. Then `dividends` are added in. `checks` refuses the impossible, and `caveats` warns.
"""

"""Typed text or a file in; a `Reading` of series, a `Doubt` to ask or a `Refusal` out.

This is the order in which the reader guesses. At each step a person's answer comes first, then what the data states,
then what its numbers show. Where two readings are left, it asks.

 1. What kind of file it is, by its bytes              files/formats, decoding, workbooks
 2. What parts the cells                               tables/delimited, else typed/text
 3. Where the table is: a calendar grid, dates down,
    dates across, or no dates                          tables/layout
 4. Which rows are its header and its footer           tables/header_rows, footers
 5. Which sheets count                                 files/sheets
 6. Which columns are investments                      tables/choosing/picking
 7. Which of them is wanted                            tables/assets
 8. The decimal mark                                   tables/cells
 9. The order of day and month                         dates/columns
10. The frequency                                      dates/timeline, else dates/labels
11. Prices or returns                                  tables/to_series/prices_or_returns
12. Percent or decimals                                tables/to_series/percent_or_decimals
13. Whether any investment does that                   tables/to_series/plausibility
14. Whose dividends stand beside it                    tables/to_series/dividends

`statements` reads a broker's file in place of all this, and `pictures` turns a screenshot into a table for step 2.
`fields` reads the value of one named argument.
"""

"""What the bot says, apart from how it is sent. Messages go in, and a worded, escaped `Reply` comes out.

Commands build lines with `text` and `tables`, and files with `spreadsheet`. `readings` says how their data was read.
`reply` holds the whole message, and words it for one reader.
"""

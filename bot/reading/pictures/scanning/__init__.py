"""A picture's bytes to lines of `Cell`s. Only this package needs the `photos` extra.

`page` runs the steps: `image` decodes, `ocr` reads words, `grouping` joins them into figures, dates and phrases, and
`inspection` checks each figure against the pixels (`ink`), for its colour and for a minus or an arrow (`shapes`).
"""

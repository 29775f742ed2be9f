"""What several commands share.

`history` shapes a series as the fields ask. `measures` gives the figures of one series, and `assets`, `weights` and
`ranking` those of several. `labels` and `periods` hold wording.
"""

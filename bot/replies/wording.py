"""Sentences that more than one layer uses."""

EDUCATION = "For education, not advice. The past does not predict the future."

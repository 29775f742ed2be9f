"""Sentences that more than one layer uses."""

from bot.text import _

EDUCATION = _("For education, not advice. The past does not predict the future.")

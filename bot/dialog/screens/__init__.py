"""Turns a draft into what is shown: `questions`, `results`, and the menu of `changes` behind a result."""

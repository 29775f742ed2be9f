"""The most that a picture may hold or take."""

MEGAPIXELS = 50
"""A phone camera's largest usual size."""
PIECES_OF_TEXT = 800
"""Thirty years by month are 450."""
LONGEST_PIECE = 100
"""In its own heights, which is some 300 letters. Reading a piece takes memory in step with its length."""
SECONDS = 60
WORKER_MEGABYTES = 1536
"""Of address space, of which the libraries map 300 MB that they never touch."""
IDLE_SECONDS = 60
"""Long enough for a second try at a screenshot. Starting again takes about a second."""
WAITING = 12
"""Pictures in the queue. An album has ten."""

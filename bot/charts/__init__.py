"""A chart's description goes in, and an image comes out.

Commands build `descriptions`, which load no drawing library. `fingerprint` tells whether one was drawn before. If not,
`worker` passes it to `render` in another process, which calls its painter in `kinds`, which draws with `engine`.
"""

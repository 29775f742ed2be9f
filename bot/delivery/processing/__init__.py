"""From the inbox to a commit: `dispatcher` starts what `ordering` and `claims` allow, and `worker` handles it.

`attempt` watches one run of a handler. Inline queries skip the inbox, and go through `inline`.
"""

"""/risk. `command` declares it and gives the summary, and `details` the views that are one tap away."""

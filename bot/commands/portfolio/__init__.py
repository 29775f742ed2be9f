"""/portfolio. `command` declares it and gives its views."""

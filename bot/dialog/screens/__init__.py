"""Questions, results and menus."""

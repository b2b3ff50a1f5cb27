"""Generated classes: an assignment, its suite, and any number of distinct submissions."""

"""One archive for each set of initials."""

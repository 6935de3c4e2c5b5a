"""Entry points: the command line, the full-screen app and the line-by-line terminal."""

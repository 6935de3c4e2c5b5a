"""Reports: their parts, and one writer for each format. They know no economics."""

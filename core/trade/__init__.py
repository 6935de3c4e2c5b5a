"""World trade linkage: from import volumes and export prices to who sells to whom."""

"""The prompts and menu choices of 1981, each with its meaning in English and its help."""

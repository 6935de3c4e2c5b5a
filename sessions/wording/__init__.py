"""Everything the dialogues say, in Norwegian and English."""

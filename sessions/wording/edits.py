"""What is said about undo, and about changes made outside the prompts."""

"""The dialogues, their wording in two languages, and the archives."""

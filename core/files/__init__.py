"""Reads the tables that analysts bring, and writes files safely."""

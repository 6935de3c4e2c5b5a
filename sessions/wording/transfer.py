"""What is said when archives are checked, exported and imported."""

"""Taking over a running plan: its history, built from the office's register and its notices."""

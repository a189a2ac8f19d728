"""The study of the paper, done again and carried on to its larger instances."""

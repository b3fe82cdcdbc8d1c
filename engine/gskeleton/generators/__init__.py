"""Seeded synthetic networks: one module a family, listed in `table`."""

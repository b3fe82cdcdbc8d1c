"""The papers' experiments: sweeps over synthetic networks, and their claims on real ones."""

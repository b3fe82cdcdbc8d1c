"""Checks of the installation. They need the package index, so `make test` leaves them out."""

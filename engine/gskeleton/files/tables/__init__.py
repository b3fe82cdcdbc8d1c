"""Text and sheets as tables of cells, and the guesses about what their parts mean."""

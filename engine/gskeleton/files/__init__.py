"""Files in and out: `reading.read` and `writing.write` are the two doors."""

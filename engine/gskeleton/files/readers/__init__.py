"""One module a format. Each `read` turns a `Source` into a `Network`."""

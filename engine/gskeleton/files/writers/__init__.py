"""One module a kind of output. Each turns an `Export` into bytes."""

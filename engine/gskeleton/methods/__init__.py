"""The clustering methods: one module each, listed in `table` and started by `running`."""

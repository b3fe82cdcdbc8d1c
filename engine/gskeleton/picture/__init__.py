"""Where nodes are drawn and in which colour. The app and the exports share both."""

"""The command line. Its flags are public; its Python names are not."""

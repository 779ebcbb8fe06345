"""How a story is drawn: the layout of its network, and the HTML around it."""

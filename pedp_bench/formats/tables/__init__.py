"""The layouts of bare cells, one file each, and the choice among them."""

"""Graph files and solution files: decoding, detection, and from a listing to a simple graph."""

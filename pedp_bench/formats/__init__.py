"""Graph files and solution files: decoding, detection, and one reader a format."""

"""The formats that declare themselves, one file each."""

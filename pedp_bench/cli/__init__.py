"""The entry point, and what the commands share."""

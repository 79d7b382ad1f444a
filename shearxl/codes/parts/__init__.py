"""The parts that codes are built from. A code takes those that fit it, and writes the rest itself."""

"""Running the models on every case of a list, and keeping the one that governs each beam."""

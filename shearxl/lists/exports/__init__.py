"""The rows of forces that an analysis gives: their places, the evidence that a pass needs, and the join."""

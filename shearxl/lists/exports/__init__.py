"""The exports of analysis programs: their schemas, their other sheets, and the evidence that a pass needs."""

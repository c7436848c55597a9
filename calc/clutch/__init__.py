"""The three ball safety clutches: `detent`, `spiral` and `disconnect`, and what they share."""

"""What every machine is built with: the model, solids, bought parts, load cases and workshop data."""

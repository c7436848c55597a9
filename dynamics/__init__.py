"""Motion under forces: free balls on the real meshes, joints and springs. Needs the `simulate` extra."""

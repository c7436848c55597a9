"""Soundness of parts, and interference and clearance through the motion."""

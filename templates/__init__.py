"""Commented design files, ready to build."""

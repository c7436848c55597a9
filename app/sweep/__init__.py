"""Many designs at once: a grid or a table in, a table and plots out."""

"""The list of kinds, the pipeline and the command line."""

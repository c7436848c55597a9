"""The files of a build. Nothing here knows a machine by name."""

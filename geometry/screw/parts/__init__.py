"""The parts of a section, its joint, the drive end and the intake."""

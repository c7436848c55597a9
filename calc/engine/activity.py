"""What the process is doing just now, so that a crash or a hang can be laid at a part's door."""

from __future__ import annotations

import inspect
from collections.abc import Callable

#: Told of each activity. A supervised worker adds itself.
LISTENERS: list[Callable[[str], None]] = []


def note(activity: str) -> None:
    """Say what is about to be done, as in "meshing hub"."""
    for listener in LISTENERS:
        listener(activity)


def of_part(feature: str) -> str:
    """A feature with the part that it is on: the nearest caller that returns a Part is named after that."""
    frame = inspect.currentframe()
    while frame := frame and frame.f_back:
        function = frame.f_globals.get(frame.f_code.co_name)
        if getattr(function, "__annotations__", {}).get("return") == "Part":
            named = "name" in frame.f_code.co_varnames[: frame.f_code.co_argcount]
            return f"{feature} (part {frame.f_locals['name'] if named else frame.f_code.co_name})"
    return feature

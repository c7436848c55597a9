"""A kind's inputs as fields, made from its schema."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial

from nicegui import ui

from ...calc.engine.design import Design
from ...calc.engine.inputs import Inputs, Spec
from ...calc.engine.units import show


class Form:
    """An empty field is left to the sizing, and shows what that gave."""

    def __init__(self, kind: type[Inputs], entries: Mapping[str, object], changed: Callable[[], object]) -> None:
        self.kind, self._design = kind, None
        self._fields: dict[str, ui.input | ui.select] = {}
        self._pins: dict[str, ui.button] = {}
        specs = kind.specs()
        duty = dict.fromkeys([*kind.duties[0], *(name for name in entries if name in specs)])
        with ui.element().classes("fields"):
            for name in duty:
                self._add(name, specs[name], entries.get(name), changed)
        with ui.expansion("All inputs").classes("w-full").props("dense"), ui.element().classes("fields"):
            for name in (name for name in specs if name not in duty):
                self._add(name, specs[name], None, changed)

    def _add(self, name: str, spec: Spec, entry: object, changed: Callable[[], object]) -> None:
        text = "" if entry is None else f"{entry:.12g}" if isinstance(entry, float) else str(entry)
        label = f"{name}, {spec.unit}" if spec.unit else name
        field: ui.input | ui.select
        if spec.choices:
            field = ui.select(list(spec.choices), label=label, value=text or None, clearable=True)
        else:
            field = ui.input(label, value=text).props("debounce=120")
            with field.add_slot("append"):
                pin = ui.button(icon="push_pin", on_click=partial(self._toggle, name)).props("flat round dense size=sm")
                pin.props["aria-label"] = f"Pin {name}"
                self._pins[name] = pin
        field.props("outlined dense stack-label bottom-slots no-error-icon").on_value_change(changed)
        field.props["hint"], field.props["data-input"] = spec.meaning, name
        self._fields[name] = field

    def _toggle(self, name: str) -> None:
        design: Design | None = self._design
        sized = design.values[name].value if design and name in design else ""
        self._fields[name].value = (
            "" if self._fields[name].value else sized if isinstance(sized, str) else f"{sized:.10g}"
        )

    def read(self) -> dict[str, object] | None:
        """The entries; or None, with each bad one explained under its field."""
        entries: dict[str, object] = {}
        good = True
        for name, field in self._fields.items():
            problem = ""
            if text := (field.value or "").strip():
                try:
                    entries[name] = self.kind.specs()[name].read(text)
                except ValueError as error:
                    problem, good = f"{str(error)[:1].upper()}{str(error)[1:]}.", False
            _set(field, {"error": bool(problem), "error-message": problem})
        return entries if good else None

    def show(self, design: Design | None) -> None:
        """Put the sized values in the empty fields, in grey."""
        self._design = design  # type: ignore[assignment]
        for name, field in self._fields.items():
            sized = show(design.values[name].value) if design and name in design else ""
            _set(field, {"placeholder": sized} if name in self._pins else {"display-value": field.value or sized})
            if name in self._pins:
                _set(self._pins[name], {"color": "primary" if field.value else "grey-5"})


def _set(element: ui.element, props: Mapping[str, object]) -> None:
    """Only what differs is sent to the browser."""
    if any(element.props.get(key) != value for key, value in props.items()):
        element.props.update(props)
        element.update()

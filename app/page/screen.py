"""One browser tab: the form, the numbers, and the model."""

from __future__ import annotations

import asyncio

from nicegui import events, ui

from ...calc.engine.design import Design
from ...calc.engine.errors import MechwrightError
from ...calc.engine.inputs import Inputs
from ...calc.engine.reading import LARGEST_FILE, decode, parse_entries
from ...calc.engine.units import show
from ...exports import design_file
from ..loading import load, templates
from ..pipeline import calculate
from .builder import Builder, Job
from .form import Form

_STYLE = """
.fields { display: grid; grid-template-columns: repeat(auto-fill, minmax(14rem, 1fr)); gap: .6rem 1rem; width: 100%; }
.fields .q-field__bottom { position: static; transform: none; padding-top: 2px; }
.fields .q-field--with-bottom { padding-bottom: 0; }
.sides { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); gap: 1.5rem; width: 100%; }
@media (max-width: 900px) { .sides { grid-template-columns: minmax(0, 1fr); } }
"""
_COLOURS = {"pass": "text-green-9", "warn": "text-orange-10", "fail": "text-red-9"}


def _table(*headings: str) -> ui.table:
    columns = [{"name": name, "label": name.capitalize(), "field": name, "align": "left"} for name in headings]
    return (
        ui.table(columns=columns, rows=[], row_key="name").props("dense flat wrap-cells hide-bottom").classes("w-full")
    )


class Screen:
    """`_inputs` is always what the form holds now, or None while that is not a design."""

    def __init__(self, builder: Builder, template: str) -> None:
        self._builder, self._edit = builder, 0
        self._inputs: Inputs | None = None
        self._job: Job | None = None
        self._shown = ""
        ui.add_css(_STYLE)
        with ui.row().classes("items-center w-full"):
            ui.label("Mechwright").classes("text-h5")
            self._machine = (
                ui.select(list(templates()), label="Machine", value=template).props("outlined dense").classes("w-56")
            )
            self._upload = ui.upload(auto_upload=True, on_upload=self._load, max_file_size=LARGEST_FILE).classes(
                "hidden"
            )
            self._upload.on_rejected(
                lambda: ui.notify("That file is over 1 MB, so it is not a design file.", type="negative")
            )
            ui.button("Load design").props("flat no-caps").on(
                "click", js_handler=f"() => getElement({self._upload.id}).$refs.qRef.pickFiles()"
            )
            self._save = ui.button("Save design", on_click=self._download).props("flat no-caps")
        with ui.element().classes("sides"):
            self._fields = ui.column().classes("w-full")
            with ui.column().classes("w-full"):
                self._results()
        self._machine.on_value_change(self._pick)
        self._fill(load(template))
        ui.timer(0, self._recalculate, once=True)
        ui.timer(0.2, self._show_job)
        ui.context.client.on_delete(self._cancel)

    def _results(self) -> None:
        self._verdict = ui.label().classes("text-h6").props("id=verdict")
        self._problems = ui.column().classes("gap-1")
        with ui.row().classes("items-center"):
            self._start = ui.button("Build and check the solids", on_click=self._build).props("no-caps")
            self._stop = ui.button("Cancel", on_click=self._cancel).props("flat no-caps")
            self._report = ui.link("Open report", new_tab=True)
            self._zip = ui.link("Download build")
        self._bar = ui.linear_progress(show_value=False)
        self._state = ui.label().props("id=state").classes("whitespace-pre-line")
        self._frame = ui.element("iframe").props("title=Model").classes("w-full").style("height: 36rem; border: 0")
        with ui.tabs().props("dense no-caps align=left") as tabs:
            values, limits = ui.tab("Values"), ui.tab("Limits")
        with ui.tab_panels(tabs, value=values, animated=False).classes("w-full"):
            with ui.tab_panel(values).classes("p-0"):
                self._values = _table("name", "value", "meaning").props("id=values")
            with ui.tab_panel(limits).classes("p-0"):
                self._limits = _table("status", "limit")

    def _fill(self, inputs: Inputs) -> None:
        self._fields.clear()
        with self._fields:
            self._form = Form(type(inputs), inputs.given(), self._recalculate)

    async def _pick(self) -> None:
        if self._machine.value:
            self._fill(load(self._machine.value))
            await self._recalculate()

    async def _load(self, event: events.UploadEventArguments) -> None:
        name, content = event.file.name, await event.file.read()
        self._upload.reset()
        try:
            inputs = load(parse_entries(decode(content, name), name))
        except MechwrightError as error:
            ui.notify(str(error), type="negative", multi_line=True, close_button=True, timeout=0)
            return
        self._machine.value = None
        self._machine.props["display-value"] = inputs.kind
        self._fill(inputs)
        await self._recalculate()

    def _download(self) -> None:
        if self._inputs:
            ui.download.content(design_file.given(self._inputs), f"{self._inputs.kind}.toml")

    async def _recalculate(self) -> None:
        if self._machine.value:
            self._machine.props.pop("display-value", None)
        edit = self._edit = self._edit + 1
        entries, self._inputs, design, problem = self._form.read(), None, None, "Correct the marked entry."
        try:
            if entries is not None:
                self._inputs = self._form.kind.parse(entries)
        except MechwrightError as error:
            problem = str(error)
        self._show_job()
        if self._inputs:
            self._verdict.set_text("Calculating…")
            design = await asyncio.to_thread(calculate, self._inputs)
        if edit == self._edit:
            self._show(design, problem)

    def _show(self, design: Design | None, problem: str) -> None:
        limits = design.limits if design else ()
        status = "fail" if not (design and design.ok) else "warn" if any(x.status == "warn" for x in limits) else "pass"
        words = {"pass": "All limits hold.", "warn": "The limits hold, with warnings.", "fail": "The design fails."}
        self._verdict.set_text(words[status] if design else problem)
        self._verdict.classes(replace=f"text-h6 {_COLOURS[status]}")
        self._problems.clear()
        with self._problems:
            for limit in (limit for limit in limits if limit.status != "pass"):
                ui.label(limit.message).classes(_COLOURS[limit.status])
        values = design.values if design else {}
        self._values.rows = [
            {"name": v.name, "value": show(v.value, v.unit), "meaning": v.meaning} for v in values.values()
        ]
        self._limits.rows = [{"name": i, "status": x.status, "limit": x.message} for i, x in enumerate(limits)]
        self._form.show(design)

    def _build(self) -> None:
        if self._inputs:
            self._cancel()
            self._job = self._builder.start(self._inputs)
            self._show_job()

    def _cancel(self) -> None:
        if self._job and not self._job.finished:
            self._builder.cancel(self._job)

    def _show_job(self) -> None:
        """A build is shown only while the form still holds the inputs that it was made from."""
        job = self._job
        running = bool(job and not job.finished and not job.cancelled)
        current = bool(job and job.inputs == self._inputs)
        ready = bool(job and job.results and current and self._builder.file(job.token, "build.zip"))
        self._start.set_enabled(self._inputs is not None and not (running and current))
        self._save.set_enabled(self._inputs is not None)
        for element, visible in (
            (self._stop, running),
            (self._bar, running),
            (self._frame, ready),
            (self._zip, ready),
            (self._report, ready),
        ):
            element.set_visibility(visible)
        self._bar.set_value(job.share if job else 0)
        self._state.set_text(_state(job, running, current, ready) if job else "")
        if job and ready and self._shown != job.token:
            self._shown, address = job.token, f"/builds/{job.token}"
            self._frame.props(f"src={address}/report.html#model-only")
            self._report.props(f"href={address}/report.html")
            self._zip.props(f"href={address}/build.zip download={job.inputs.kind}.zip")


def _state(job: Job, running: bool, current: bool, ready: bool) -> str:
    if running:
        return f"{job.stage}…" + " This build is of earlier inputs." * (not current)
    if job.cancelled:
        return "Cancelled."
    if not current:
        return "The inputs have changed since the last build. Build again to see the model."
    if not (job.results and ready):
        return job.error or "That build is no longer kept. Build again."
    failed = [check["message"] for check in job.results["checks"] if check["status"] == "fail"]
    return (
        "\n".join(["Built, and FAILED. Do not make these parts.", *failed[:5]])
        if failed
        else "Built. Every check passes."
    )

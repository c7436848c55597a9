"""The baseline: the same solids handled by plain CadQuery calls, with none of Mechwright's checks or meshes.

python benchmarks/plain.py export TEMPLATE FOLDER    builds, and writes STEP and STL, serially
python benchmarks/plain.py motion TEMPLATE           prints seconds a pose, exact and ours, and whether they agree
"""

import itertools
import json
import sys
import time
from dataclasses import replace
from pathlib import Path

import cadquery as cq
from mechwright.geometry.kit.frames import shift
from mechwright.geometry.kit.model import Model, Motion, Pose, apart, location

import mechwright as mw


def export(name: str, folder: str) -> None:
    """Each part as STEP and as STL at the same chord error, and the assembly."""
    model = mw.make_model(mw.calculate(name))
    for part in model.parts.values():
        part.solid.exportStep(str(Path(folder, f"{part.name}.step")))
        error = max(model.chord_error, part.chord_error)
        part.solid.exportStl(str(Path(folder, f"{part.name}.stl")), error, 0.28, relative=False, parallel=False)
    model.assembly().export(str(Path(folder, "assembly.step")))


def exact_failures(model: Model, motion: Motion, pose: Pose) -> set[frozenset[str]]:
    """Each mated pair, and each whose boxes meet: its exact distance and, if they touch, their common volume."""
    solids = {
        item.name: pose.stand_ins.get(item.name, item.part).solid.moved(
            location(pose.placements.get(item.name, item.placement))
        )
        for item in model.instances
        if not motion.only or item.name in motion.only
    }
    boxes = {name: solid.BoundingBox().enlarge(model.contact_tolerance) for name, solid in solids.items()}
    mates = {frozenset((mate.a, mate.b)): mate for mate in (*model.mates, *pose.mates)}
    failing = set()
    for a, b in itertools.combinations(solids, 2):
        if (pair := frozenset((a, b))) in mates or not boxes[a].wrapped.IsOut(boxes[b].wrapped):
            low, high = mates.get(pair, apart(a, b)).bounds(model.contact_tolerance)
            gap = solids[a].distance(solids[b])
            if gap < 1e-6:
                common: cq.Shape = solids[a].intersect(solids[b])
                gap = -3 * common.Volume() / common.Area() if common.Solids() else 0
            if not low <= gap <= high:
                failing.add(pair)
    return failing


def motion(name: str) -> None:
    """Ours on every pose, meshing included. The exact way on a sound pose, and on that with a part shifted."""
    model = replace(mw.make_model(mw.calculate(name)), travels=())
    verify = mw.verify  # Loads its libraries: neither side is timed on imports.
    start = time.perf_counter()
    count = verify(model).pose_count
    ours = (time.perf_counter() - start) / count

    first = model.motions[0]
    sound = first.poses[len(first.poses) // 3]
    moved = next((key for key in sound.placements if key.startswith(("ball", "lever", "latch"))), "")
    wrong = shift(*[30 * model.contact_tolerance] * 3) @ sound.placements[moved]
    sample = [sound, replace(sound, placements={**sound.placements, moved: wrong})]
    start = time.perf_counter()
    exact = [exact_failures(model, first, pose) for pose in sample]
    seconds = (time.perf_counter() - start) / len(sample)
    found = [
        mw.verify(replace(model, motions=[replace(first, poses=[replace(pose, cages={})])])).failures for pose in sample
    ]
    same = [{frozenset((gap.a, gap.b)) for gap in failures} for failures in found] == exact
    print(json.dumps({"poses": count, "ours": ours, "exact": seconds, "same": same and bool(exact[1])}))


if __name__ == "__main__":
    {"export": export, "motion": motion}[sys.argv[1]](*sys.argv[2:])

"""Things that make a worker process crash or hang."""

import os
import time


class Crash:
    def __float__(self):
        os.abort()

    def __format__(self, _):
        return "crash"


class Hang(Crash):
    def __float__(self):
        time.sleep(600)


def fail_in_kernel(tell, how):
    """Build a clutch whose first cut in the hub goes wrong."""
    import cadquery as cq
    from mechwright.geometry.clutch.parts import hub

    import mechwright as mw

    cq.Solid.cut = lambda *_, **__: float({"crash": Crash, "hang": Hang}[how]())
    hub(mw.calculate("detent-clutch"))

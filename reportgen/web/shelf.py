"""Files that are the same for everyone and slow to print: the booklets and the tables."""

import threading
from collections.abc import Callable
from contextlib import AbstractContextManager

from reportgen.web.answering import call, visited
from reportgen.web.jobs import Download
from reportgen.web.site import Site

Pause = Callable[[], AbstractContextManager[None]]

_CAPACITY = 32


class Shelf:
    """Prints each once, in a worker that then ends: a volume takes thrice a report's memory."""

    def __init__(self, site: Site, pausing: Pause) -> None:
        """`pausing` stops the department's long job meanwhile."""
        self._lane, self._reports, self._pausing = site.volumes, site.reports, pausing
        self._printed: dict[str, Download] = {}
        self._printing = threading.Lock()

    def get(self, job: Callable[..., Download], *arguments: object) -> Download:
        key = f"{job.__name__}{arguments}{visited().profile}"
        if found := self._printed.get(key):
            return found
        with self._lane.place(), self._printing:
            if key not in self._printed:
                if len(self._printed) == _CAPACITY:
                    del self._printed[next(iter(self._printed))]
                with self._pausing(), self._reports.making_room(for_volume=True):
                    try:
                        self._printed[key] = call(self._lane, job, *arguments)
                    finally:
                        self._lane.dismiss_worker()
            return self._printed[key]

"""A class of 30 at once while the «Кафедра» page makes the solutions of 200 courseworks.

Each student looks at their data, takes the tasks and the manual, and gets their PDF: more than a
password would leave them. The memory is watched until the booklet is bound.
"""

import http.cookiejar
import re
import sys
import tempfile
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from urllib.parse import urlencode

from measuring import arguments
from web import CLASS, MOST_MEGABYTES, Server, own_pdfs, running, students

_PAUSE = 0.1  # seconds between looks at the memory


class Secretary:
    def __init__(self, server: Server) -> None:
        cookies = urllib.request.HTTPCookieProcessor(http.cookiejar.CookieJar())
        self._browser = urllib.request.build_opener(cookies, urllib.request.ProxyHandler({}))
        self._address = f"{server.address}department"

    def page(self, **fields: str) -> str:
        with self._browser.open(self._address, urlencode(fields).encode() or None) as response:
            return response.read().decode()

    def order_solutions(self) -> None:
        token = re.search(r'name="csrf_token" value="([^"]+)"', self.page())[1]
        self.page(csrf_token=token, source="coursework", part="solutions")

    def wait_for(self, pattern: str) -> str:
        while not (found := re.search(f"{pattern}|Не получилось", self.page())):
            time.sleep(1)
        return found[0]


def lesson(server: Server, first: int) -> tuple[int, float]:
    """How many students got all that they asked for, and in how many seconds."""

    def attend(form: dict[str, object]) -> bool:
        statuses = [server.post("coursework", **form | {"show": "task"})[0]]
        answer = server.post("coursework", **form)
        for part in ("tasks", "manual"):
            with server.connect() as connection:
                connection.request("GET", f"/coursework-{part}.pdf")
                (response := connection.getresponse()).read()
                statuses.append(response.status)
        answers.append((form, answer))
        return statuses == [200] * 3

    answers: list = []
    start = time.perf_counter()
    with ThreadPoolExecutor(CLASS) as room:
        has_all = list(room.map(attend, students(CLASS, first)))
    seconds = time.perf_counter() - start
    return min(sum(has_all), own_pdfs(*map(list, zip(*answers, strict=True)))), seconds


def watched(server: Server, task, *given):
    """The task's result, and the most memory that the server took meanwhile."""
    peak = 0.0
    with ThreadPoolExecutor(1) as background:
        started = background.submit(task, *given)
        while wait([started], _PAUSE).not_done:
            peak = max(peak, server.megabytes())
    return started.result(), peak


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--jobs", default="2")
    flags = "--jobs", parser.parse_args().jobs
    with tempfile.TemporaryDirectory() as folder, running(Path(folder), *flags) as server:
        (_, alone), peak = watched(server, lesson, server, 1)
    print(f"the class alone: {alone:.0f} s, {peak:.0f} MB")
    with tempfile.TemporaryDirectory() as folder, running(Path(folder), *flags) as server:
        secretary = Secretary(server)
        secretary.order_solutions()
        secretary.wait_for("осталось")
        (served, seconds), peak = watched(server, lesson, server, 1)
        print(
            f"beside the booklet: {served} served in {seconds / alone:.2f} of that, {peak:.0f} MB"
        )
        outcome, later = watched(server, secretary.wait_for, r"[\d,]+&nbsp;МБ")
        print(f"the rest: {later:.0f} MB; the booklet: {outcome.replace('&nbsp;', ' ')}")
    is_met = served == CLASS and max(peak, later) < MOST_MEGABYTES and "МБ" in outcome
    sys.exit(None if is_met else "a target is missed")


if __name__ == "__main__":
    main()

"""`reportgen serve` as a real process on a free loopback port. The benchmark uses it too."""

import http.client
import os
import re
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode

import psutil

ROOT = Path(__file__).parents[2]
FORM = {"Content-Type": "application/x-www-form-urlencoded"}


@dataclass(frozen=True)
class Server:
    process: psutil.Popen
    port: int
    log: Path
    temporary: Path

    @property
    def address(self):
        return f"http://127.0.0.1:{self.port}/"

    def connect(self):
        return closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=300))

    def post(self, work, **fields):
        """The status and the body."""
        with self.connect() as connection:
            connection.request("POST", f"/{work}", urlencode(fields), FORM)
            response = connection.getresponse()
            return response.status, response.read()

    def post_at_once(self, work, forms):
        start = threading.Barrier(len(forms))

        def post(fields):
            start.wait()
            return self.post(work, **fields)

        with ThreadPoolExecutor(len(forms)) as students:
            return list(students.map(post, forms))

    def busy_worker(self):
        """Waits until one is well into a request."""
        workers = self.process.children(recursive=True)
        before = {worker: worker.cpu_times().user for worker in workers}
        for _ in range(3000):
            time.sleep(0.01)
            for worker in workers:
                if worker.cpu_times().user > before[worker] + 0.2:
                    return worker
        raise AssertionError("no worker took a request")

    def megabytes(self):
        """The resident sizes of the server and all its workers, summed."""
        total = 0
        for process in (self.process, *self.process.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                total += process.memory_info().rss
        return total / 10**6


@contextmanager
def running(
    folder, *flags, environment=None, command=("serve", "--port", "0"), before=None, root=ROOT
):
    """`before` runs in the new process before the command does."""
    log, temporary = folder / "log", folder / "temporary"
    temporary.mkdir(exist_ok=True)
    variables = {"TMPDIR": str(temporary), "PYTHONUTF8": "1", **(environment or {})}
    flags = ("--folder", str(folder / "cabinet"), *flags)
    with (
        log.open("wb") as errors,
        psutil.Popen(
            [sys.executable, "-m", "reportgen", *command, *flags],
            cwd=root,
            env=os.environ | variables,
            stdout=subprocess.PIPE,
            stderr=errors,
            preexec_fn=before,
        ) as process,
    ):
        try:
            greeting = process.stdout.readline().decode()
            port = re.search(r"http://127\.0\.0\.1:(\d+)/", greeting)
            assert port, log.read_text(encoding="utf-8")
            yield Server(process, int(port[1]), log, temporary)
        finally:
            with suppress(psutil.NoSuchProcess):
                process.terminate()

"""Jobs that go wrong in a worker, each as the real ones may."""

import os
import sys
import tempfile
import time
from pathlib import Path

from reportgen.web.jobs import Download, check


def die(profile, *_):
    Path(tempfile.gettempdir(), "report.html").write_text("a student's name")
    os._exit(9)


def hang(profile, *_):
    time.sleep(600)


def quote_and_fail(profile, work, options, title):
    print(title.student, flush=True)
    print(title.student, file=sys.stderr, flush=True)
    raise ValueError(title.student)


def stamp(profile, *_):
    return Download("stamp.pdf", f"{os.getpid()} {time.time_ns()}".encode())


def die_of_one_file(profile, file, *arguments):
    return die(profile) if file[0] == "fatal.pdf" else check(profile, file, *arguments)

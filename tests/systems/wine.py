"""A Russian Windows 10 under Wine: an account with a Cyrillic name, and a stand-in for Edge."""

import io
import json
import os
import subprocess
import threading
import zipfile
from contextlib import contextmanager, suppress
from importlib import resources
from pathlib import Path
from urllib.parse import unquote

import psutil

from reportgen.typeset.browser import find_browser
from tests.support.machines import russian_locale

USER = "Иван"
_EDGE = "Program Files (x86)/Microsoft/Edge/Application/msedge.exe"
# No Mono, Gecko or debugger. Wine 8's own C runtime lacks functions that numpy calls.
_LIBRARIES = "mscoree=;mshtml=;winedbg.exe=d;ucrtbase=n,b"


class Windows:
    def __init__(self, folder):
        self.folder = folder
        self.disk = folder / "prefix/drive_c"
        self.home = self.disk / "users" / USER
        self._opened = folder / "opened"
        self._variables = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "USER": USER,
            "WINEPREFIX": str(folder / "prefix"),
            "WINEDLLOVERRIDES": _LIBRARIES,
            "WINEDEBUG": "-all",
            # Another Python's settings, which the portable one must not heed.
            "PYTHONHOME": r"C:\Python27",
            **russian_locale(folder, "UTF-8"),
        }

    def boot(self):
        # Wine's services are started once and kept, or they would hold each command's pipe open.
        self.disk.parent.mkdir()
        quiet = {"env": self._variables, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        subprocess.run(["wineserver", "--persistent"], check=True, **quiet)
        subprocess.run(["wine", "wineboot", "--init"], check=True, **quiet)
        self.run("winecfg", "-v", "win10")
        (browser := self.folder / "default-browser").write_text(
            f'#!/bin/sh\necho "$1" >> "{self._opened}"\n'
        )
        browser.chmod(0o755)
        self._opened.touch()
        key = r"HKCU\Software\Wine\WineBrowser"
        self.run("reg", "add", key, "/v", "Browsers", "/d", str(browser), "/f")

    def install_edge(self, python_folder):
        """An .exe that runs edge.py, made as pip makes a package's commands."""
        (self.disk / "spool").mkdir()
        (self.disk / "edge-python").symlink_to(python_folder)
        with zipfile.ZipFile(script := io.BytesIO(), "w") as archive:
            archive.write(Path(__file__).with_name("edge.py"), "__main__.py")
        stub = (resources.files("pip._vendor.distlib") / "t64.exe").read_bytes()
        (edge := self.disk / _EDGE).parent.mkdir(parents=True)
        edge.write_bytes(stub + b"#!C:\\edge-python\\python.exe\n" + script.getvalue())

    def start(self, *words, cwd=None):
        """Its output is a pipe, since under Wine 8 Python cannot start with a file for one."""
        streams = {
            "stdin": subprocess.DEVNULL,
            "stdout": subprocess.PIPE,
            "stderr": subprocess.STDOUT,
        }
        return subprocess.Popen(["wine", *words], cwd=cwd, env=self._variables, **streams)

    def run(self, *words, cwd=None):
        """The exit status and the output, in the code page of a Russian Windows."""
        with self.start(*words, cwd=cwd) as process:
            output = process.communicate(timeout=600)[0]
        return process.returncode, output.decode("cp1251", "replace")

    def opened(self):
        """The addresses that were given to the default browser."""
        return self._opened.read_text().split()

    def processes(self, word):
        """Those of this Windows whose command line has the word."""
        found = []
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                is_ours = process.environ().get("WINEPREFIX") == self._variables["WINEPREFIX"]
                if is_ours and word in " ".join(process.cmdline()):
                    found.append(process)
        return found

    def shut_down(self):
        subprocess.run(["wineserver", "--kill"], env=self._variables)

    def print_requests(self, stop):
        while not stop.wait(0.1):
            for request in self.disk.glob("spool/*.json"):
                words = [self._for_linux(word) for word in json.loads(request.read_text())]
                request.unlink()
                own = [f"--user-data-dir={self.folder / 'chromium'}"]
                own += ["--no-sandbox"] * (os.geteuid() == 0)
                subprocess.run([find_browser(), *words, *own], capture_output=True)

    def _for_linux(self, word):
        if word.startswith("file:///C:/"):
            return (self.disk / unquote(word.removeprefix("file:///C:/"))).as_uri()
        return word.replace("C:\\", f"{self.disk}/").replace("\\", "/")


@contextmanager
def windows(folder):
    machine, stop = Windows(folder), threading.Event()
    printer = threading.Thread(target=machine.print_requests, args=[stop])
    printer.start()
    try:
        machine.boot()
        yield machine
    finally:
        stop.set()
        printer.join()
        machine.shut_down()

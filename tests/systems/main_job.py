"""What users come for, as a script that any installed copy can run: it needs only the product."""

import json
import re
import subprocess
import sys
import urllib.parse
import urllib.request
from pathlib import Path

import reportgen

assert Path(reportgen.__file__).is_relative_to(sys.prefix), "this is not the installed copy"
COMMAND = [sys.executable, "-m", "reportgen"]


def run(line):
    done = subprocess.run([*COMMAND, *line.split()], capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, ""), f"{line}\n{done.stdout}{done.stderr}"
    return done.stdout


run("coursework 596784 -o weasyprint.pdf")
run("coursework 596784 --engine chromium -o chromium.pdf")
run("coursework 596784 -o word.docx")
run("variants homework2 --seed клен-улица-4417 --count 2 -o set.xlsx")
run("booklet homework2 --part solutions --set set.xlsx --jobs 1 -o booklet.pdf")

flags = ["start", "--no-browser", "--folder", "cabinet"]
with subprocess.Popen([*COMMAND, *flags], stdout=subprocess.PIPE) as server:
    try:
        address = re.search(r"http\S+", server.stdout.readline().decode())[0]
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        assert "csrf_token" in direct.open(f"{address}department").read().decode()
        form = urllib.parse.urlencode({"record_book": "596784", "show": "pdf"}).encode()
        Path("page.pdf").write_bytes(direct.open(f"{address}coursework", form).read())
    finally:
        server.terminate()

works = json.loads(run("check weasyprint.pdf chromium.pdf word.docx page.pdf --json"))
assert {item["status"] for work in works["submissions"] for item in work["items"]} == {"ok"}

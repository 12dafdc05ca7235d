"""How the checker's verdicts compare with what was planted."""

import subprocess
from collections import Counter
from pathlib import Path


def outcomes(student, entry):
    """For each answer: its key, and one of the five outcomes."""
    statuses = {item["key"]: item["status"] for item in entry["items"]}
    for key in student.written:
        status, planted = statuses.get(key, "not_found"), key in student.planted
        if status == "not_found":
            yield key, "unread"
        elif status == "ok":
            yield key, "mistake called ok" if planted else "right"
        else:
            yield key, "caught" if planted else "right called wrong"


def tally(students, entries):
    pairs = zip(students, entries, strict=True)
    return Counter(outcome for pair in pairs for _, outcome in outcomes(*pair))


def to_pdfs(paths, folder):
    """All in one call, as LibreOffice is slow to start."""
    profile = f"-env:UserInstallation={Path(folder, '.profile').resolve().as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder, *paths]
    subprocess.run(command, check=True, capture_output=True)
    return [Path(folder, f"{path.stem}.pdf") for path in paths]

"""What stands in for Edge under Wine. It runs on Windows's Python, inside a made msedge.exe.

Like Edge, it starts itself again and exits at once. The second process leaves its arguments for
`wine.py`, where Linux's Chromium does the printing, and then stays until it is stopped.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

SPOOL = Path("C:/spool")
AGAIN = "--started-again"

if AGAIN in sys.argv:
    draft = SPOOL / f"{os.getpid()}-{time.time_ns()}.draft"
    draft.write_text(json.dumps(sys.argv[2:]))
    draft.rename(draft.with_suffix(".json"))
    time.sleep(3600)
else:
    again = [sys.executable, sys.argv[0], AGAIN, *sys.argv[1:]]
    subprocess.Popen(again, creationflags=subprocess.DETACHED_PROCESS)

import argparse
import subprocess
import sys
from pathlib import Path

from portable.archive import build
from portable.tools import BuildError
from reportgen import ReportgenError, __version__

parser = argparse.ArgumentParser("python -m portable", description="Build the ZIP for Windows.")
parser.add_argument(
    "-o", "--output", type=Path, default=Path(f"dist/reportgen-{__version__}-windows.zip")
)
parser.add_argument("--profile", type=Path, help="the department's profile, for the title pages")
options = parser.parse_args()
try:
    build(options.output, options.profile)
except (BuildError, ReportgenError, OSError, subprocess.CalledProcessError) as error:
    sys.exit(f"Not built. {error}")
print(f"{options.output}: {options.output.stat().st_size / 10**6:.0f} MB")

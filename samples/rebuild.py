"""Rebuilds every sample PDF from commands.txt, and the README's picture of pages."""

import contextlib
import shlex
import sys
from pathlib import Path

import pypdfium2 as pdfium
from PIL import Image, ImageOps

from reportgen import cli

SAMPLES = Path(__file__).resolve().parent
PICTURED_PAGES = (1, 5, 10, 15)


def main() -> None:
    with contextlib.chdir(SAMPLES):
        for line in Path("commands.txt").read_text(encoding="utf-8").splitlines():
            if status := cli.run(shlex.split(line)[1:]):
                sys.exit(status)
    report = pdfium.PdfDocument(SAMPLES / "coursework.pdf")
    pages = [
        ImageOps.expand(report[number - 1].render(scale=0.9, grayscale=True).to_pil(), 5, 200)
        for number in PICTURED_PAGES
    ]
    picture = Image.new("L", (sum(page.width for page in pages), pages[0].height))
    for index, page in enumerate(pages):
        picture.paste(page, (index * page.width, 0))
    picture.quantize(16).save(SAMPLES.parent / "docs" / "pages.png", optimize=True)


if __name__ == "__main__":
    main()

"""The docs as pages that a double click opens, with the sample data that they name."""

import re
import shutil
from html import escape
from pathlib import Path

from markdown_it import MarkdownIt

from portable.tools import ROOT

GUIDE = "docs/guide.md"

_PAGES = ("*.md", "docs/**/*.md")
_COPIED = ("docs/*.png", "samples/*.csv", "samples/*.toml", "samples/*.pdf")
_STYLE = """
body { max-width: 48rem; margin: 2rem auto; padding: 0 1rem; font: 17px/1.5 system-ui; }
pre { padding: .8rem; overflow-x: auto; background: #f6f5f1; }
table { border-collapse: collapse; }
th, td { padding: .3rem .6rem; border: 1px solid #dcd9d0; text-align: left; vertical-align: top; }
img { max-width: 100%; }
"""
_LINK_TO_PAGE = re.compile(r'(href="[^":]*)\.md\b')
_HEADING = re.compile(r"<(h\d)>(.*?)</\1>")


def write(folder: Path) -> None:
    for pattern in (*_PAGES, *_COPIED):
        for path in ROOT.glob(pattern):
            (copy := folder / path.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
            if path.suffix == ".md":
                copy.with_suffix(".html").write_text(_page(path), encoding="utf-8")
            else:
                shutil.copy(path, copy)
    # The guide stands beside the launcher too, where its links need the folder's name.
    guide = re.sub(r'(href|src)="(?!#|\w+:)', r'\1="docs/', _page(ROOT / GUIDE))
    (folder / "Руководство.html").write_text(guide, encoding="utf-8")


def _page(source: Path) -> str:
    text = source.read_text(encoding="utf-8")
    body = MarkdownIt().enable("table").render(text)
    body = _HEADING.sub(_with_anchor, _LINK_TO_PAGE.sub(r"\1.html", body))
    title = escape(text.partition("\n")[0].lstrip("# "))
    language = "ru" if source == ROOT / GUIDE else "en"
    return (
        f'<!DOCTYPE html>\n<html lang="{language}">\n<meta charset="utf-8">\n'
        f"<title>{title}</title>\n<style>{_STYLE}</style>\n{body}</html>\n"
    )


def _with_anchor(heading: re.Match[str]) -> str:
    """Named as a repository's viewer names it, which is what the pages' links expect."""
    words = re.sub(r"<.*?>|&\w+;|[^\w -]", "", heading[2].lower())
    return f'<{heading[1]} id="{words.replace(" ", "-")}">{heading[2]}</{heading[1]}>'

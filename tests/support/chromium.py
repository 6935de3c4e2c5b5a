"""Pages as Chromium shows and prints them. A test that asks is skipped where there is none."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


def browse(folder, inspection, *pages):
    """What a JavaScript function of a frame finds in each `(page, width)`.

    A report runs no scripts, so it is looked at from a page around it.
    """
    frames = "".join(f'<iframe width="{width}" srcdoc="{html.escape(page)}"></iframe>' for page, width in pages)
    found = f'JSON.stringify([...document.querySelectorAll("iframe")].map({inspection}))'
    script = f"onload = () => {{ document.body.textContent = {found}; }};"
    around = folder / "frames.html"
    around.write_text(f'<!DOCTYPE html><meta charset="utf-8"><script>{script}</script>{frames}', "utf-8")
    dom = _run(folder, "--dump-dom", around.as_uri())
    return json.loads(html.unescape(re.search("<body>(.*)</body>", dom, re.DOTALL)[1]))


def printed_sheets(page):
    """The width and height of each sheet, in whole millimetres, when the file is printed."""
    pdf = page.with_suffix(".pdf")
    _run(page.parent, f"--print-to-pdf={pdf}", "--no-pdf-header-footer", page.as_uri())
    sizes = re.findall(rb"/Type /Page\b.*?/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf.read_bytes(), re.DOTALL)
    return [(round(float(width) * 25.4 / 72), round(float(height) * 25.4 / 72)) for width, height in sizes]


def _run(folder, *arguments):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("no Chromium on PATH")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [chromium, *_FLAGS.split(), *as_root, f"--user-data-dir={folder / 'profile'}", *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True, timeout=120).stdout

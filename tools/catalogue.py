"""Brings the Norwegian catalogue into line with the source, and compiles it: `make messages`.

A new message gets an empty translation in core/locale/no.po. Fill it in, and run this again.
"""

import ast
from collections.abc import Mapping
from io import BytesIO
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parents[1]
SOURCE_FOLDERS = ("app", "screens", "sessions", "core")
TRANSLATIONS = ROOT / "core" / "locale" / "no.po"
COMPILED = TRANSLATIONS.with_suffix(".mo")

Key = tuple[str | None, str]  # a context, and the English


class _UndatedCatalog(Catalog):
    """Without dates and Babel's version, so that the same translations give the same bytes."""

    mime_headers = (("Language", "nb"), ("Content-Type", "text/plain; charset=utf-8"))


def source_files() -> list[Path]:
    return [path for folder in SOURCE_FOLDERS for path in sorted((ROOT / folder).rglob("*.py"))]


def messages_in_source() -> set[Key]:
    """Not through Babel's extractor, which warns of every f-string among a message's fields."""
    messages: set[Key] = set()
    for path in source_files():
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            match node:
                case ast.Call(ast.Name("_"), [ast.Constant(str(english))]):
                    messages.add((None, english))
                case ast.Call(ast.Name("pgettext"), [ast.Constant(str(context)), ast.Constant(str(english))]):
                    messages.add((context, english))
    return messages


def read_translations(path: Path = TRANSLATIONS) -> dict[Key, str]:
    with path.open("rb") as file:
        return {(message.context, message.id): message.string for message in read_po(file) if message.id}


def as_po(translations: Mapping[Key, str]) -> bytes:
    content = BytesIO()
    write_po(content, _catalog(translations), width=120, no_location=True)
    return content.getvalue()


def as_mo(translations: Mapping[Key, str]) -> bytes:
    content = BytesIO()
    write_mo(content, _catalog(translations))
    return content.getvalue()


def _catalog(translations: Mapping[Key, str]) -> Catalog:
    catalog = _UndatedCatalog(header_comment="# MODEX in Norwegian. After a change, run: make messages", fuzzy=False)
    for context, english in sorted(translations, key=lambda key: (key[1], key[0] or "")):
        message = catalog.add(english, translations[context, english], context=context)
        message.flags.clear()  # Babel takes the per cent signs for fields
    return catalog


def update(known: Mapping[Key, str]) -> list[str]:
    """Write both files, and give the messages that still lack their Norwegian."""
    translations = {key: known.get(key, "") for key in messages_in_source()}
    TRANSLATIONS.write_bytes(as_po(translations))
    COMPILED.write_bytes(as_mo(translations))
    return sorted(english for (_context, english), norwegian in translations.items() if not norwegian)


if __name__ == "__main__":
    if untranslated := update(read_translations()):
        raise SystemExit(f"Translate these in {TRANSLATIONS}:\n" + "\n".join(untranslated))

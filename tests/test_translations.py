"""Reads the source for text that lacks one of the two languages."""

import ast
import re
from pathlib import Path
from string import Formatter

ROOT = Path(__file__).parent.parent
SAME_IN_BOTH = {"Canada", "Japan", "Finland", "Databank"}
# Reached from the command line only, which speaks English.
ENGLISH_ONLY = {"runs.py"}


def calls(folders, names):
    for path in (path for folder in folders for path in (ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", "")) in names:
                yield path, node


def fields(text):
    return {field for _, field, _, _ in Formatter().parse(text) if field}


def has_words(text):
    return bool(re.search(r"[^\W\d_]*[a-zæøå]{2}", re.sub(r"\{.*?\}", "", text)))


def test_every_text_is_given_in_both_languages_with_the_same_fields():
    pairs = [
        (f"{path.name}:{node.lineno}", node.args[0].value, node.args[1].value)
        for path, node in calls(["app", "core", "screens", "sessions"], {"Text", "Label"})
        if len(node.args) > 1 and all(isinstance(argument, ast.Constant) for argument in node.args[:2])
    ]
    assert len(pairs) > 300
    assert [where for where, no, en in pairs if bool(no.strip()) != bool(en.strip())] == []
    assert [where for where, no, en in pairs if no == en and has_words(no) and no not in SAME_IN_BOTH] == []
    assert [where for where, no, en in pairs if re.search("[æøå]", en)] == []
    # An English prompt may add the year or the subject that the original's leaves out.
    assert [where for where, no, en in pairs if fields(no) != fields(en) and not no.isupper()] == []


def test_the_dialogues_and_screens_say_nothing_as_a_bare_string():
    speaking = {"say", "tell", "notify", "Refusal", "InputError", "StorageError", "Content", "Static", "Button"}
    bare = [
        f"{path.name}:{node.lineno}"
        for path, node in calls(["screens", "sessions"], speaking)
        if node.args and path.name not in ENGLISH_ONLY and isinstance(node.args[0], ast.Constant | ast.JoinedStr)
        for part in [node.args[0], *getattr(node.args[0], "values", [])]
        if isinstance(part, ast.Constant) and has_words(str(part.value))
    ]
    assert bare == []

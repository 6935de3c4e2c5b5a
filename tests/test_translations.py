"""Holds the Norwegian catalogue against the source. `make messages` mends most of what these tests find."""

import ast
import re
import runpy
from pathlib import Path
from string import Formatter

from modex.core.text import _

CATALOGUE = runpy.run_path(str(Path(__file__).parents[1] / "tools" / "catalogue.py"))
TRANSLATIONS = CATALOGUE["read_translations"]()
SAME_IN_BOTH = {
    "Data",
    "Databank",
    "Databank {name}",
    "Databank {value}",
    "Hold",
    "Region",
    "Region {number}",
    "region {name}",
}


def nodes():
    for path in CATALOGUE["source_files"]():
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            yield path, node


def calls(names):
    for path, node in nodes():
        if isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", "")) in names:
            yield path, node


def fields(text):
    return {field for _literal, field, _spec, _conversion in Formatter().parse(text) if field}


def has_words(text):
    return bool(re.search(r"[a-zæøå]{2}", re.sub(r"\{.*?\}", "", text)))


def test_a_message_comes_in_both_languages():
    message = _("Growth rates are missing for {series}.", series="V.NO")
    assert message.en == "Growth rates are missing for V.NO."
    assert message.no == "Det mangler vekstrater for V.NO."


def test_no_translation_is_missing_or_stale():
    in_source = CATALOGUE["messages_in_source"]()
    translated = {key for key, norwegian in TRANSLATIONS.items() if norwegian}
    assert len(in_source) > 500
    assert in_source - translated == set()
    assert set(TRANSLATIONS) - in_source == set()


def test_the_compiled_catalogue_is_up_to_date():
    assert CATALOGUE["COMPILED"].read_bytes() == CATALOGUE["as_mo"](TRANSLATIONS)


def test_each_translation_is_norwegian_and_has_the_fields_of_its_message():
    pairs = [(english, norwegian) for (_context, english), norwegian in TRANSLATIONS.items()]
    assert [en for en, no in pairs if fields(no) != fields(en)] == []
    assert [en for en, no in pairs if no == en and has_words(en) and en not in SAME_IN_BOTH] == []
    assert [en for en, no in pairs if re.search("[æøå]", en)] == []


def test_every_message_is_written_out_and_given_its_fields():
    faults = []
    for path, call in calls({"_", "pgettext"}):
        if path.name == "text.py":
            continue
        message = call.args[-1]
        given = {keyword.arg for keyword in call.keywords}
        is_written_out = isinstance(message, ast.Constant)
        if not is_written_out or (given and None not in given and not fields(message.value) <= given):
            faults.append(f"{path.name}:{call.lineno}")
    assert faults == []


def test_no_throwaway_name_hides_the_translating_function():
    translating = {path for path, _call in calls({"_"})}
    hiding = [
        f"{path.name}:{node.lineno}"
        for path, node in nodes()
        if path in translating
        and (
            (isinstance(node, ast.Name) and node.id == "_" and isinstance(node.ctx, ast.Store))
            or (isinstance(node, ast.arg) and node.arg == "_")
        )
    ]
    assert hiding == []


def test_nothing_is_said_as_a_bare_string():
    speaking = {"say", "tell", "notify", "remark", "Content", "Static", "Button"}
    speaking |= {"Refusal", "ModexError", "InputError", "SolveError", "StorageError"}
    bare = [
        f"{path.name}:{node.lineno}"
        for path, node in calls(speaking)
        if node.args and isinstance(node.args[0], ast.Constant | ast.JoinedStr)
        for part in [node.args[0], *getattr(node.args[0], "values", [])]
        if isinstance(part, ast.Constant) and has_words(str(part.value))
    ]
    assert bare == []

"""Every text that an analyst can see exists in Spanish and in English."""

import ast
import re
import string

from tests.test_architecture import nodes_of

# Calls whose first text is shown as it is.
SHOWING = {"label", "button", "tr", "setText", "setToolTip", "setWindowTitle", "addAction", "addTab", "QLabel"}
SAME_IN_BOTH = {"Cardumen", "Esc", "Ctrl"}
SPANISH_ONLY = re.compile(r"[¿¡]|\b(que|los|las|del|una|para|con)\b")
ENGLISH_ONLY = re.compile(r"\b(the|and|with|from|is|are|of)\b")


def calls(names, *folders):
    for folder in folders:
        for path, node in nodes_of(folder):
            if isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", "")) in names:
                yield f"{path}:{node.lineno}", node


def messages():
    for place, call in calls({"Message"}, "engine", "gui"):
        texts = [*call.args, *(keyword.value for keyword in call.keywords)][:2]
        if all(isinstance(text, ast.Constant) for text in texts):
            yield place, *(text.value for text in texts)


def fields(text):
    return {name for _, name, _, _ in string.Formatter().parse(text) if name is not None}


def prose(text):
    return re.sub(r"`[^`]*`|\{[^}]*\}|“[^”]*”|«[^»]*»", "", text)


def test_every_message_has_both_languages_with_the_same_fields():
    found = list(messages())
    assert len(found) > 1000
    assert [place for place, es, en in found if not (es.strip() and en.strip()) or fields(es) != fields(en)] == []


def test_no_message_is_left_in_the_other_language():
    assert [
        place for place, es, en in messages() if SPANISH_ONLY.search(prose(en)) or ENGLISH_ONLY.search(prose(es))
    ] == []


def test_the_window_shows_no_bare_string():
    bare = [
        place
        for place, call in calls(SHOWING, "gui")
        if call.args
        and isinstance(text := call.args[0], ast.Constant)
        and set(re.findall(r"[^\W\d]{3,}", str(text.value))) - SAME_IN_BOTH
    ]
    assert bare == []

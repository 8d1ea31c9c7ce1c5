"""What the language server answers."""
import pytest

from cpa_testing import write_files, write_project
from lsp_client import PROGRAM, client_fixture, connect_fixture, position_of  # noqa: F401

IO, MAIN = "src/io.c", "src/main.c"


def span(line, start, end):
    return {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}


def test_hover_on_an_indirect_call(client):
    assert client.request("textDocument/hover", client.at(IO, "ndler(c")) == {
        "range": span(5, 18, 25),
        "contents": {"kind": "plaintext", "value": "c->read->handler may call 2 functions:\n"
                                                   "  on_read  src/io.c:3\n"
                                                   "  on_close  src/io.c:4"}}


@pytest.mark.parametrize("name, needle, heading, target", [
    (IO, "c->read", "c may point to 1 object", "conn"),
    (IO, "read->", "c->read may point to 1 object", "event"),
    (IO, "name)", "c->name may point to 2 objects", "left"),
    (IO, "c) {", "dispatch::c may point to 1 object", "conn"),
    (MAIN, "third + ", "third may point to 1 object", "other"),
])
def test_hover_on_a_pointer(client, name, needle, heading, target):
    assert client.hover(client.at(name, needle)).startswith(f"{heading}:\n  {target} (global)")


def test_hover_leaves_the_rest_to_other_servers(client):
    for needle in ["argc ?", "dispatch(&", "return dispatch", "#include"]:
        assert client.hover(client.at(MAIN, needle)) is None
    for uri in ["untitled:1", "file:///no/such/file.c"]:
        assert client.hover({**client.at(IO, "handler"), "textDocument": {"uri": uri}}) is None
    assert client.hover({**client.document(IO), "position": {"line": 999, "character": 9}}) is None


def test_implementations_are_the_callees(client):
    uri = (client.folder / IO).as_uri()
    expected = [{"uri": uri, "range": span(2, 4, 11)}, {"uri": uri, "range": span(3, 4, 12)}]
    for params in [client.at(IO, "handler"), client.at(IO, "c->read"), client.at(MAIN, "handler")]:
        assert client.request("textDocument/implementation", params) == expected
    assert client.request("textDocument/implementation", client.at(MAIN, "dispatch(&")) == []


def test_the_call_hierarchy_has_indirect_calls_and_callbacks(client):
    (item,) = client.request("textDocument/prepareCallHierarchy", client.at(MAIN, "on_close"))
    assert (item["name"], item["selectionRange"]) == ("on_close", span(3, 4, 12))
    (incoming,) = client.request("callHierarchy/incomingCalls", {"item": item})
    caller = incoming["from"]
    assert (caller["name"], caller["detail"]) == ("dispatch", "indirect")
    assert caller["range"]["end"] == {"line": 6, "character": 1}
    assert incoming["fromRanges"] == [span(5, 18, 25)]
    outgoing = client.request("callHierarchy/outgoingCalls", {"item": caller})
    assert [call["to"]["name"] for call in outgoing] == ["on_read", "on_close"]

    (helper,) = client.request("textDocument/prepareCallHierarchy", client.at(MAIN, "helper);"))
    helper["data"] = "another server's"
    (incoming,) = client.request("callHierarchy/incomingCalls", {"item": helper})
    assert (incoming["from"]["name"], incoming["from"]["detail"]) == ("main", "via qsort")


def test_a_lens_counts_targets(client):
    (lens,) = client.request("textDocument/codeLens", client.document(IO))
    assert (lens["range"], lens["command"]["title"]) == (span(5, 18, 25), "2 targets")


def test_the_code_action_is_offered_on_request(client):
    params = {**client.document(IO), "range": span(5, 19, 19), "context": {"diagnostics": []}}
    (action,) = client.request("textDocument/codeAction", params)
    assert action["command"] == "cpa.why"
    params["context"]["triggerKind"] = 2
    assert client.request("textDocument/codeAction", params) == []


def test_answers_follow_unsaved_edits(client):
    client.open(IO)
    client.notify("textDocument/didChange", {**client.document(IO), "contentChanges": [
        {"range": span(0, 0, 0), "text": "/* one */\n/* two */\n"},
        {"range": span(3, 11, 17), "text": "renamed"}]})
    moved = {**client.document(IO), "position": {"line": 7, "character": 19}}
    targets = client.request("textDocument/implementation", moved)
    assert [target["range"]["start"]["line"] for target in targets] == [4, 5]
    assert client.hover({**moved, "position": {"line": 3, "character": 12}}) is None
    assert "left" in client.hover({**moved, "position": {"line": 3, "character": 25}})
    client.notify("textDocument/didClose", client.document(IO))
    assert "on_read" in client.hover(client.at(IO, "handler"))


@pytest.mark.parametrize("offered, chosen, codec, unit", [
    (None, "utf-16", "utf-16-le", 2),
    (["utf-7", "utf-8", "utf-16"], "utf-8", "utf-8", 1),
    (["utf-32"], "utf-32", "utf-32-le", 4),
])
def test_position_encodings(connect, tmp_path, offered, chosen, codec, unit):
    before = "  /* é😀😀😀😀😀😀😀😀 */ return c->read->"
    write_files(tmp_path, {IO: PROGRAM[IO].replace("  return c->read->", before)})
    client = connect()
    result = client.initialize({"general": {"positionEncodings": offered}})
    assert result["capabilities"]["positionEncoding"] == chosen
    start = len(before.encode(codec)) // unit
    params = {**client.document(IO), "position": {"line": 5, "character": start}}
    client.wait_for_report()
    assert client.request("textDocument/hover", params)["range"] == span(5, start, start + 7)


def test_odd_names_stay_text_and_links_keep_their_spelling(connect, tmp_path):
    name = "a b/é#%```.c"
    text = "static void f(void) {}\nvoid (*hook)(void) = f;\nint main(void) { hook(); }\n"
    write_project(tmp_path / "real", {name: text, "other.c": "void g(void) {}\n"})
    (tmp_path / "link").symlink_to("real")
    client = connect()
    client.folder = tmp_path / "link"
    client.initialize({"textDocument": {"hover": {"contentFormat": ["markdown"]}}})
    client.wait_for_report()
    hover = client.hover(client.at(name, "hook()"))
    assert hover.startswith("````text\n") and hover.endswith(f"{name}:1\n````")
    (target,) = client.request("textDocument/implementation", client.at(name, "hook()"))
    assert target["uri"] == (tmp_path / "link" / name).as_uri()


def test_a_macro_shows_the_calls_in_it(connect, tmp_path):
    text = ("void f(void) {}\nstruct { void (*run)(void); } s = {f}, *p = &s;\n"
            "#define TWICE() (p->run(), p->run())\nint main(void) { TWICE(); }\n")
    write_project(tmp_path, {"a.c": text})
    client = connect()
    client.initialize()
    client.wait_for_report()
    assert "may call 1 function" in client.hover(client.at("a.c", "WICE();"))
    (lens,) = client.request("textDocument/codeLens", client.document("a.c"))
    assert lens["command"]["title"] == "1 target: f"
    assert lens["range"]["start"] == position_of(text, "TWICE();")

"""The language server's answers while files are edited or broken."""
import os

import pytest

from cpa_testing import write_files, write_project
from lsp_client import PROGRAM, client_fixture, connect_fixture, position_of  # noqa: F401

IO, MAIN, HEADER = "src/io.c", "src/main.c", "src/io.h"
TARGETS = "c->read->handler may call 2 functions:\n  on_read  src/io.c:3\n  on_close  src/io.c:4"
BREAKS = {"fatal": '#include "absent.h"\n' + PROGRAM[IO],
          "statement": "\n" + PROGRAM[IO].replace("  return c->", "  int x = ;\n  return c->"),
          "brace": PROGRAM[IO].replace("return *text; }", "return *text;")}


def edit(client, name, text):
    client.notify("textDocument/didChange",
                  {**client.document(name), "contentChanges": [{"text": text}]})


def save(client, name, text):
    write_files(client.folder, {name: text})
    edit(client, name, text)
    client.notify("textDocument/didSave", client.document(name))
    client.wait_for_report()


def lenses(client, name):
    return [(lens["command"]["title"], lens["range"]["start"])
            for lens in client.request("textDocument/codeLens", client.document(name))]


def callees(client, params):
    (item,) = client.request("textDocument/prepareCallHierarchy", params)
    calls = client.request("callHierarchy/outgoingCalls", {"item": item})
    return item.get("detail"), {call["to"]["name"]: call["to"].get("detail") for call in calls}


@pytest.mark.parametrize("opened", ["before", "after", "never"])
@pytest.mark.parametrize("kind", BREAKS)
def test_a_broken_file_keeps_its_answers(client, kind, opened):
    text = BREAKS[kind]
    if opened == "before":
        client.open(IO)
    save(client, IO, text + "\n")
    save(client, IO, text)
    if opened == "after":
        client.open(IO)
    assert client.hover(client.at(IO, "handler")) == (
        f"{TARGETS}\nThis is stale: this file has errors, so its last good version is used.")
    assert lenses(client, IO) == [("2 targets (stale)", position_of(text, "handler"))]
    assert callees(client, client.at(IO, "dispatch")) == (
        "stale", {"on_read": "indirect, stale", "on_close": "indirect, stale"})
    assert "src/io.c has errors" in client.sent("window/showMessage")["params"]["message"]
    client.expect(lambda message: "[parse-failed]" in message.get("params", {}).get("message", ""))

    save(client, IO, PROGRAM[IO])
    assert client.hover(client.at(IO, "handler")) == TARGETS
    assert lenses(client, IO) == [("2 targets", position_of(PROGRAM[IO], "handler"))]


def test_other_files_stay_exact_and_follow_their_edits(client):
    before = client.hover(client.at(MAIN, "name ="))
    save(client, IO, BREAKS["statement"])
    note = "\nsrc/io.c has errors, so its last good version is used."
    assert client.hover(client.at(MAIN, "name =")) == before + note
    assert lenses(client, MAIN)[0][0] == "1 target: helper"
    assert callees(client, client.at(MAIN, "main")) == (
        None, {"helper": "via qsort", "dispatch": "stale"})
    save(client, MAIN, PROGRAM[MAIN].replace("argc ? on_read : on_close", "on_read"))
    assert lenses(client, IO)[0][0] == "1 target: on_read (stale)"


def test_a_broken_header_costs_nothing(client):
    header = PROGRAM[HEADER] + "static inline int run(struct event *e) { return e->handler(0); }\n"
    save(client, HEADER, header)
    save(client, MAIN, PROGRAM[MAIN].replace("return dispatch", "return run(&event) + dispatch"))
    broken = '#include "absent.h"\n\n' + header
    save(client, HEADER, broken)
    assert client.hover(client.at(IO, "handler")).startswith(f"{TARGETS}\nThis is stale")
    assert lenses(client, HEADER) == [("2 targets (stale)", position_of(broken, "handler(0"))]


def test_a_stale_answer_has_its_witness(client):
    save(client, IO, BREAKS["fatal"])
    for needle, target in [("handler", "on_read"), ("read->", "event")]:
        witness = client.request("workspace/executeCommand", {
            "command": "cpa.why", "arguments": [{**client.at(IO, needle), "target": target}]})
        last = witness["steps"][-1]
        assert witness["title"].endswith(" (stale)")
        assert last["text"] == "return c->read->handler(c->name);"
        assert last["location"]["range"]["start"]["line"] == 6


def test_a_deleted_file_is_not_kept(client):
    (client.folder / IO).unlink()
    save(client, MAIN, PROGRAM[MAIN])
    assert "incomplete" in client.hover(client.at(MAIN, "third +"))
    assert callees(client, client.at(MAIN, "main")) == (None, {"helper": "via qsort"})


def test_a_failed_run_makes_all_answers_stale(client):
    (client.folder / "compile_commands.json").write_text("[{")
    client.sent("window/showMessage")
    assert client.hover(client.at(IO, "handler")).startswith(f"{TARGETS}\nThis is stale: the last")


@pytest.mark.parametrize("old, new", [
    ("return c->", "return  c->"), ("handler(c", "handler (c"), ("->handler", "\n    ->handler"),
    ("(c->name);", "(c->name); // é"),
    ("  return c->read->handler(", "  (void)c->read->handler(0, "),
])
def test_an_edited_line_keeps_its_answers(client, old, new):
    client.open(IO)
    text = PROGRAM[IO].replace(old, new)
    edit(client, IO, text)
    start = position_of(text, "handler")
    hover = client.request("textDocument/hover", {**client.document(IO), "position": start})
    assert hover["contents"]["value"] == (
        f"{TARGETS}\nThis is stale: this file has changed since it was analysed.")
    assert hover["range"] == {"start": start, "end": {**start, "character": start["character"] + 7}}
    assert lenses(client, IO) == [("2 targets (stale)", start)]
    edit(client, IO, PROGRAM[IO].replace("\n", "\r\n"))
    assert client.hover(client.at(IO, "handler")) == TARGETS


def test_a_long_line_has_exact_ranges(connect, tmp_path):
    """Scanning the line for each call would take minutes."""
    count = 4000
    text = ("#define RUN() hook()\nvoid f(void) {} void (*hook)(void) = f; int main(void) {"
            + f"/* é😀{' ' * 500}*/ hook(); RUN();" * count + "}")
    write_project(tmp_path, {"a.c": text})
    client = connect()
    client.initialize()
    client.wait_for_report()
    client.open("a.c")
    edit(client, "a.c", text.replace("int main", "int  main"))
    (item,) = client.request("textDocument/prepareCallHierarchy", client.at("a.c", "ain"))
    (call,) = client.request("callHierarchy/outgoingCalls", {"item": item})
    starts = [span["start"] for span in call["fromRanges"]]
    assert len({start["character"] for start in starts}) == 2 * count
    units = len(text.split("\n")[1].encode("utf-16-le")) // 2 + 1
    assert starts[-1] == {"line": 1, "character": units - len("RUN();}")}
    assert [start for _, start in lenses(client, "a.c")] == starts


def test_names_that_are_not_utf8(connect, tmp_path):
    names = [os.fsdecode(name) for name in [b"caf\xe8.c", b"caf\xe9.c"]]
    write_files(tmp_path, {
        names[0]: "static void h(void) {}\nvoid (*p)(void) = h;\n",
        names[1]: "static void h(void) {}\nextern void (*p)(void);\nint main() { p = h; p(); }\n",
        "compile_commands.json": os.fsencode("[%s]" % ",".join(
            f'{{"directory": "{tmp_path}", "file": "{name}", "command": "cc -c {name}"}}'
            for name in names))})
    uris = [(tmp_path / name).as_uri() for name in names]
    client = connect()
    client.initialize()
    items = client.request("textDocument/prepareCallHierarchy", client.at(names[1], "p();"))
    assert [item["uri"] for item in items] == uris
    for item in items:
        (call,) = client.request("callHierarchy/incomingCalls", {"item": {"data": item["data"]}})
        assert call["from"]["uri"] == uris[1]
        witness = client.request("workspace/executeCommand", {"command": "cpa.why", "arguments": [
            {**client.at(names[1], "p();"), "target": item["data"]}]})
        assert witness["target"]["id"] == item["data"]
        assert witness["steps"][0]["location"]["uri"] == item["uri"]

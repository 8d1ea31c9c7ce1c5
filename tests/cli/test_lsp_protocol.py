"""The language server's life cycle, its background work, and its handling of bad messages."""
import os
import signal
import subprocess
from pathlib import Path

import pytest

from cpa_testing import write_files, write_project
from lsp_client import PROGRAM, client_fixture, connect_fixture, frame  # noqa: F401

IO, MAIN = "src/io.c", "src/main.c"
ONE_TARGET = {MAIN: PROGRAM[MAIN].replace("argc ? on_read : on_close", "on_read")}


def targets(client):
    return len(client.request("textDocument/implementation", client.at(IO, "handler")) or [])


def children(client):
    found = subprocess.run(["pgrep", "--parent", str(client.process.pid)], stdout=subprocess.PIPE)
    return [int(word) for word in found.stdout.split()]


@pytest.fixture
def stalled(connect, tmp_path):
    """A client whose server waits for a report that does not come."""
    os.mkfifo(tmp_path / "pipe.json")
    client = connect("--report", "pipe.json")
    client.initialize({"window": {"workDoneProgress": True}})
    client.creation = client.sent("window/workDoneProgress/create")
    return client


def test_the_order_of_the_life_cycle(connect):
    client = connect()
    client.notify("textDocument/didSave", client.document(IO))
    assert client.error_code("textDocument/hover", client.at(IO, "handler")) == -32002
    assert client.initialize()["serverInfo"]["name"] == "cpa"
    assert client.error_code("initialize", {"capabilities": {}}) == -32600
    assert client.request("shutdown") is None
    assert client.error_code("textDocument/hover", client.at(IO, "handler")) == -32600
    client.notify("exit")
    assert client.wait() == 0


def test_exit_without_shutdown_is_a_failure(client):
    client.notify("exit")
    assert client.wait() == 1


def test_the_end_of_input_ends_the_background_work(stalled):
    (child,) = children(stalled)
    stalled.process.stdin.close()
    assert stalled.wait() == 1
    assert not Path(f"/proc/{child}").exists()


def test_malformed_messages_are_survived(client):
    for data, code in [
        (frame(b"{"), -32700), (frame(b""), -32700), (frame(b"\xff\xfe"), -32700),
        (frame(b"[" * 100000), -32700), (frame(b"{} x"), -32700),
        (b"Content-Length: many\r\n\r\n{}", -32700), (frame(b"[]"), -32600),
        (frame(b'{"method": 5}'), -32600), (frame(b'{"id": [], "method": "shutdown"}'), -32600),
    ]:
        client.write(data)
        assert client.response(None)["error"]["code"] == code
    client.write(b"stray bytes\r\n\r\n")
    client.send(id=12345, result=None)
    for method in ["$/cancelRequest", "$/other", "textDocument/didOpen", "textDocument/didChange",
                   "textDocument/didClose", "window/workDoneProgress/cancel"]:
        for params in [None, 7, {"textDocument": {"uri": 7}}, client.document(IO)]:
            client.notify(method, params)
    assert client.error_code("textDocument/rename", {}) == -32601
    bad_position = {**client.document(IO), "position": {"line": -1, "character": 0.5}}
    for method in ["textDocument/hover", "textDocument/implementation", "textDocument/codeAction",
                   "textDocument/prepareCallHierarchy", "callHierarchy/incomingCalls",
                   "callHierarchy/outgoingCalls", "workspace/executeCommand"]:
        for params in [None, [], bad_position]:
            assert client.error_code(method, params) == -32602
    client.send(id="a string", method="textDocument/codeLens", params=client.document(IO))
    assert len(client.response("a string")["result"]) == 1


def test_a_request_waits_for_the_first_analysis(connect):
    client = connect()
    client.initialize()
    assert targets(client) == 2


def test_a_waiting_request_can_be_cancelled_or_outdated(stalled):
    stalled.open(IO)
    first, second = (stalled.ask("textDocument/implementation", stalled.at(IO, "handler"))
                     for _ in range(2))
    stalled.notify("$/cancelRequest", {"id": first})
    assert stalled.response(first)["error"]["code"] == -32800
    stalled.notify("textDocument/didChange",
                   {**stalled.document(IO), "contentChanges": [{"text": ""}]})
    assert stalled.response(second)["error"]["code"] == -32801


def test_a_hover_does_not_wait_for_ever(stalled):
    assert stalled.hover(stalled.at(IO, "handler")) is None


def test_progress_is_shown_and_can_be_cancelled(stalled):
    token = stalled.creation["params"]["token"]
    stalled.send(id=stalled.creation["id"], result=None)
    begin = stalled.sent("$/progress")["params"]
    assert (begin["token"], begin["value"]["kind"]) == (token, "begin")
    stalled.notify("window/workDoneProgress/cancel", {"token": token})
    assert stalled.sent("$/progress")["params"] == {"token": token, "value": {"kind": "end"}}
    assert children(stalled) == []


def test_a_crash_in_the_background_is_reported(stalled):
    (child,) = children(stalled)
    os.kill(child, signal.SIGKILL)
    assert "signal" in stalled.sent("window/showMessage")["params"]["message"]
    assert targets(stalled) == 0


def test_a_save_runs_the_analysis_again(connect, tmp_path):
    client = connect()
    client.initialize({"workspace": {"codeLens": {"refreshSupport": True}}})
    client.sent("workspace/codeLens/refresh")
    write_files(tmp_path, ONE_TARGET)
    client.notify("textDocument/didSave", client.document(MAIN))
    client.sent("workspace/codeLens/refresh")
    assert targets(client) == 1


def test_a_file_that_fails_to_parse_is_flagged(client, tmp_path):
    write_project(tmp_path, {**PROGRAM, "broken.c": '#include "absent.h"\n'})
    client.expect(lambda message: message.get("method") == "window/showMessage"
                  and "incomplete" in message["params"]["message"])
    assert "incomplete" in client.hover(client.at(IO, "handler"))


def test_a_database_may_appear_later(connect, tmp_path):
    (tmp_path / "build").mkdir()
    (tmp_path / "compile_commands.json").rename(tmp_path / "later")
    client = connect()
    client.initialize()
    assert "no compile_commands.json" in client.sent("window/showMessage")["params"]["message"]
    (tmp_path / "later").rename(tmp_path / "build/compile_commands.json")
    client.wait_for_report()
    assert targets(client) == 2


def test_options_reach_the_analysis(connect, tmp_path):
    (tmp_path / "compile_commands.json").rename(tmp_path / "other.json")
    client = connect("-p", "other.json", "--fields", "off", "--without", "types")
    client.initialize()
    client.wait_for_report()
    assert "left" in client.hover(client.at(IO, "read->"))


def test_a_saved_report_is_reloaded_and_a_bad_one_ignored(connect, cpa, tmp_path):
    cpa("compile_commands.json", "-o", "saved.json")
    client = connect("--report", "saved.json")
    client.initialize()
    assert targets(client) == 2
    assert "left" in client.hover(client.at(MAIN, "text;"))

    write_files(tmp_path, ONE_TARGET)
    cpa("compile_commands.json", "-o", "saved.json")
    assert targets(client) == 1

    (tmp_path / "saved.json").write_text('{"format": ')
    assert "saved.json" in client.sent("window/showMessage")["params"]["message"]
    assert targets(client) == 1

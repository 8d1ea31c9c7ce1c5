"""The language server's command that shows a witness."""
from lsp_client import client_fixture, connect_fixture  # noqa: F401

IO = "src/io.c"


def test_a_lens_leads_to_the_witness(client):
    (lens,) = client.request("textDocument/codeLens", client.document(IO))
    running = client.ask("workspace/executeCommand", {**lens["command"], "workDoneToken": "t"})
    question = client.sent("window/showMessageRequest")
    assert question["params"]["actions"] == [{"title": "on_read"}, {"title": "on_close"}]
    client.send(id=question["id"], result={"title": "on_close"})
    steps = client.response(running)["result"]["steps"]
    lines = [(step["location"]["uri"].rsplit("/", 1)[1], step["location"]["range"]["start"]["line"])
             for step in steps]
    assert lines[0] == ("main.c", 10) and lines[-1] == ("io.c", 5)
    message = client.sent("window/showMessage")["params"]["message"]
    assert message.startswith("How on_close gets to c->read->handler\n")
    assert "event.handler = argc" in message
    assert [client.sent("$/progress")["params"]["value"]["kind"] for _ in "12"] == ["begin", "end"]


def test_the_witness_command(client):
    def why(name, needle, **more):
        return {"command": "cpa.why", "arguments": [{**client.at(name, needle), **more}]}

    assert client.request("workspace/executeCommand", why(IO, "read->"))["steps"]
    assert client.request("workspace/executeCommand", why(IO, "name)", target="right"))["steps"]
    assert client.error_code("workspace/executeCommand", why(IO, "name)", target="other")) == -32803
    assert client.error_code("workspace/executeCommand", why(IO, "#include")) == -32803

    dismissed = client.ask("workspace/executeCommand", why(IO, "handler"))
    client.send(id=client.sent("window/showMessageRequest")["id"], result=None)
    assert client.response(dismissed)["result"] is None
    cancelled = client.ask("workspace/executeCommand", why(IO, "handler"))
    client.notify("$/cancelRequest", {"id": cancelled})
    assert client.response(cancelled)["error"]["code"] == -32800

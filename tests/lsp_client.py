"""A small client of the Language Server Protocol, and a program to ask about."""
import json
import queue
import subprocess
import threading

import pytest

from cpa_testing import write_project

TIMEOUT = 60

PROGRAM = {
    "src/io.h": """\
typedef int Handler(char *text);
struct event { int fd; Handler *handler; };
struct conn { char *name; struct event *read; };
int dispatch(struct conn *c);
Handler on_read, on_close;
""",
    "src/io.c": """\
#include "io.h"
static int helper(char *text) { return *text; }
int on_read(char *text) { return helper(text); }
int on_close(char *text) { return !text; }
int dispatch(struct conn *c) {
  return c->read->handler(c->name);
}
""",
    "src/main.c": """\
#include <stdlib.h>
#include "io.h"
static int helper(const void *a, const void *b) { return a < b; }
char left[4], right[4], other[4];
struct event event;
struct conn conn;
int main(int argc, char **argv) {
  char *text = argc ? left : right;
  char *second = argc ? right : other;
  char *third = other;
  event.handler = argc ? on_read : on_close;
  conn.name = text;
  conn.read = &event;
  qsort(second, 4, 1, helper);
  return dispatch(&conn) + *third + !argv;
}
""",
}


def frame(body):
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def position_of(text, needle):
    """Where `needle` first starts in ASCII text."""
    before = text[:text.index(needle)].split("\n")
    return {"line": len(before) - 1, "character": len(before[-1])}


class Client:
    def __init__(self, cpa, *arguments):
        self.folder = cpa.folder
        self.process = cpa.start("lsp", *arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.incoming = queue.Queue()
        self.unclaimed = []
        self.last_id = 0
        self.reader = threading.Thread(target=self.read, daemon=True)
        self.reader.start()

    def read(self):
        while header := self.process.stdout.readline():
            assert self.process.stdout.readline() == b"\r\n"
            body = self.process.stdout.read(int(header.removeprefix(b"Content-Length: ")))
            self.incoming.put(json.loads(body.decode("utf-8")))
        self.incoming.put(None)

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def send(self, **message):
        self.write(frame(json.dumps({"jsonrpc": "2.0", **message}).encode()))

    def notify(self, method, params=None):
        self.send(method=method, params=params)

    def ask(self, method, params=None):
        """Sends a request, and gives its id."""
        self.last_id += 1
        self.send(id=self.last_id, method=method, params=params)
        return self.last_id

    def expect(self, accept):
        """Takes the first message that `accept` likes, waiting for it if need be."""
        while not (found := [message for message in self.unclaimed if accept(message)]):
            message = self.incoming.get(timeout=TIMEOUT)
            assert message is not None, f"the server ended after {self.unclaimed}"
            self.unclaimed.append(message)
        self.unclaimed.remove(found[0])
        return found[0]

    def sent(self, method):
        """The server's next notification or request of this method."""
        return self.expect(lambda message: message.get("method") == method)

    def response(self, request_id):
        return self.expect(lambda message: "method" not in message and message["id"] == request_id)

    def request(self, method, params=None):
        response = self.response(self.ask(method, params))
        assert "error" not in response, response
        return response["result"]

    def error_code(self, method, params=None):
        return self.response(self.ask(method, params))["error"]["code"]

    def wait_for_report(self):
        self.expect(lambda message: message.get("method") == "window/logMessage"
                    and "ready" in message["params"]["message"])

    def initialize(self, capabilities=None, **params):
        result = self.request("initialize", {"processId": None, "rootUri": self.folder.as_uri(),
                                             "capabilities": capabilities or {}, **params})
        self.notify("initialized", {})
        return result

    def document(self, name):
        return {"textDocument": {"uri": (self.folder / name).as_uri()}}

    def at(self, name, needle):
        text = (self.folder / name).read_text()
        return {**self.document(name), "position": position_of(text, needle)}

    def open(self, name):
        document = {**self.document(name)["textDocument"], "languageId": "c", "version": 1,
                    "text": (self.folder / name).read_text()}
        self.notify("textDocument/didOpen", {"textDocument": document})

    def hover(self, params):
        result = self.request("textDocument/hover", params)
        return result and result["contents"]["value"]

    def wait(self):
        status = self.process.wait(TIMEOUT)
        self.reader.join()
        return status

    def close(self):
        """Shuts down in order, so that a sanitizer's finding shows as the exit status."""
        try:
            if self.process.poll() is None:
                self.request("shutdown")
                self.notify("exit")
                assert self.wait() == 0
        finally:
            self.process.kill()
            self.wait()
            self.process.stdin.close()
            self.process.stdout.close()


@pytest.fixture(name="connect")
def connect_fixture(cpa):
    """Writes PROGRAM, and gives a function that starts a server with the given arguments."""
    write_project(cpa.folder, PROGRAM)
    clients = []

    def connect(*arguments):
        clients.append(Client(cpa, *arguments))
        return clients[-1]

    yield connect
    for client in clients:
        client.close()


@pytest.fixture(name="client")
def client_fixture(connect):
    """A client whose server has analysed PROGRAM."""
    client = connect()
    client.initialize()
    client.wait_for_report()
    return client

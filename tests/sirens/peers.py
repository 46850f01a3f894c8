"""Servers on loopback that stand in for an SMS provider, a webhook's receiver and a mail server."""

from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from socketserver import StreamRequestHandler, ThreadingTCPServer
from threading import Event, Thread

OK = (200, b'{"result": "OK"}')
UNKNOWN_USER = (200, b'{"result": "UNKNOWN_USER"}')
BROKEN = (500, b"Internal Server Error")
GARBAGE = (200, b"\xff\xfe<html>")
NO_HTTP = "no http"
HANG = "hang"


@contextmanager
def running(server):
    Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    try:
        yield server
    finally:
        server.shutdown()
        server.server_close()


class HttpPeer(ThreadingHTTPServer):
    """Gives its `answers` in turn, then OK."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _HttpHandler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.answers, self.requests, self.released = [], [], Event()

    def server_close(self):
        self.released.set()
        super().server_close()


class _HttpHandler(BaseHTTPRequestHandler):
    def do_POST(self):
        self.body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.requests.append(self)
        answer = self.server.answers.pop(0) if self.server.answers else OK
        if answer == HANG:
            self.server.released.wait()
            answer = OK
        with suppress(ConnectionError):
            if answer == NO_HTTP:
                self.wfile.write(b"\x00\x01\r\n\r\n")
                return
            self.send_response(answer[0])
            self.end_headers()
            self.wfile.write(answer[1])

    def log_message(self, *_):
        pass


class MailPeer(ThreadingTCPServer):
    """Answers each recipient with `verdict`."""

    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _MailHandler)
        self.verdict, self.mails = b"250 ok", []


class _MailHandler(StreamRequestHandler):
    def handle(self):
        self.wfile.write(b"220 test\r\n")
        for line in self.rfile:
            verb = line[:4].upper()
            if verb == b"DATA":
                self.wfile.write(b"354 go on\r\n")
                self.server.mails.append(b"".join(iter(self.rfile.readline, b".\r\n")))
            answer = {b"RCPT": self.server.verdict, b"QUIT": b"221 bye"}.get(verb, b"250 ok")
            if answer != HANG:
                self.wfile.write(answer + b"\r\n")

# Serves the app of docs/code-splitting.md with only the standard library: python3 server.py 8000
# It links the entry's files, finds an image by its source path, and sends a Content Security Policy.
import json, secrets, sys
from html import escape
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import quote

def render(nonce):
    # Read for each request, so that a rebuild shows at once. The file is never half written.
    manifest = json.loads(Path("dist/chunks.json").read_bytes())
    entry = manifest["entries"]["main"]
    url = lambda name: escape(manifest["publicPath"] + quote(name, safe="/?=&"))
    tags = [f'<link rel="stylesheet" href="{url(name)}" nonce="{nonce}">' for name in entry["css"]]
    tags += [f'<script defer src="{url(name)}" nonce="{nonce}"></script>' for name in entry["js"]]
    logo = url(manifest["assets"]["./src/logo.svg"])
    return f'<!doctype html><head>{"".join(tags)}</head><body><img src="{logo}" alt=""></body>'

class Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        if self.path.startswith("/static/"):
            self.directory, self.path = "dist", self.path.removeprefix("/static")
            return super().do_GET()
        nonce = secrets.token_urlsafe()
        page = render(nonce).encode()
        self.send_response(200)
        self.send_header("Content-Type", "text/html; charset=utf-8")
        self.send_header("Content-Security-Policy", f"default-src 'nonce-{nonce}'; img-src 'self'")
        self.end_headers()
        self.wfile.write(page)

server = ThreadingHTTPServer(("127.0.0.1", int(sys.argv[1])), Handler)
print(f"http://127.0.0.1:{server.server_port}/", flush=True)
server.serve_forever()

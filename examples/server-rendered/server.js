const { randomBytes } = require("node:crypto");
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const { ChunkCollector } = require("@decant/chunk-tools/server");
const views = require("./views");

const TYPES = { ".css": "text/css", ".js": "text/javascript" };

function sendPage(response, view, manifest) {
  const nonce = randomBytes(16).toString("base64");
  const chunks = new ChunkCollector(manifest, { nonce });
  chunks.addEntry("main");
  chunks.addChunksFrom("./src/routes.js", view.request);

  response.writeHead(200, {
    "content-type": "text/html; charset=utf-8",
    "content-security-policy": `script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'`,
    link: chunks.getLinkHeader(),
  });
  response.end(`<!doctype html>
<html lang="en">
  <head>
    <meta name="viewport" content="width=device-width">
    <title>${view.title}</title>
    <link rel="icon" href="data:,">
    ${chunks.getLinkTags()}
    ${chunks.getScriptTags()}
  </head>
  <body>
    <nav><a href="/">Timer</a> <a href="/glasses">Glasses</a></nav>
    <main>${view.body}</main>
  </body>
</html>`);
}

function sendFile(response, file) {
  response.writeHead(200, {
    "content-type": TYPES[path.extname(file)],
    "cache-control": "public, max-age=31536000, immutable",
  });
  response.end(fs.readFileSync(file));
}

/** A request handler for the build in the folder `dist`. */
function createHandler(dist) {
  const manifest = JSON.parse(fs.readFileSync(path.join(dist, "chunks.json"), "utf8"));
  const names = fs.readdirSync(dist).filter((name) => path.extname(name) in TYPES);
  const files = new Map(names.map((name) => [manifest.publicPath + name, path.join(dist, name)]));
  return (request, response) => {
    const [pathname] = request.url.split("?");
    if (views.has(pathname)) sendPage(response, views.get(pathname), manifest);
    else if (files.has(pathname)) sendFile(response, files.get(pathname));
    else response.writeHead(404).end("Not found");
  };
}

if (require.main === module) {
  const server = http.createServer(createHandler(path.join(__dirname, "dist")));
  server.listen(process.env.PORT ?? 3000, "127.0.0.1", () => {
    console.log(`Serving http://127.0.0.1:${server.address().port}/`);
  });
}

module.exports = { createHandler };

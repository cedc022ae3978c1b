const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const mime = require("mime-types");
const { onCleanup } = require("./cleanup");

/**
 * Serves `folder` on 127.0.0.1 until the test ends. `prefix` mounts it in a subfolder, and
 * `intercept(request, response)` answers a request itself by returning true.
 */
async function serve(folder, { prefix = "/", intercept } = {}) {
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push(request.url);
    if (intercept?.(request, response)) return;
    const file = fileFor(request.url, folder, prefix);
    if (!file) return void response.writeHead(404).end();
    // No charset: each file has to speak for itself.
    response.writeHead(200, { "content-type": mime.lookup(file) || "application/octet-stream" });
    response.end(fs.readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onCleanup(() => {
    server.closeAllConnections();
    server.close();
  });
  return { url: `http://127.0.0.1:${server.address().port}${prefix}`, requests };
}

function fileFor(url, folder, prefix) {
  const escaped = new URL(url, "http://127.0.0.1").pathname.replace(/%(?![\da-f]{2})/gi, "%25");
  const pathname = decodeURIComponent(escaped).replace(/\/$/, "/index.html");
  const file = path.join(folder, pathname.slice(prefix.length));
  const found = pathname.startsWith(prefix) && file.startsWith(folder) && fs.existsSync(file);
  return found && fs.statSync(file).isFile() ? file : undefined;
}

/** Runs webpack-dev-server for a compiler until the test ends, and gives its URL. */
async function serveWithDevServer(compiler, options = {}) {
  const WebpackDevServer = require("webpack-dev-server");
  const server = new WebpackDevServer(
    { host: "127.0.0.1", port: 0, static: false, devMiddleware: { stats: false }, ...options },
    compiler,
  );
  // With port 0 the client has to take the port from the page's own address.
  server.options.client = { webSocketURL: "auto://0.0.0.0:0/ws", ...options.client };
  await server.start();
  onCleanup(() => server.stop());
  return `http://127.0.0.1:${server.server.address().port}/`;
}

module.exports = { serve, serveWithDevServer };

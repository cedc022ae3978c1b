// The process that one contender's development server runs in. It tells its parent the URL.
const path = require("node:path");
const { configFor } = require("./config");

const job = JSON.parse(process.argv[2]);
const source = path.join(job.root, "src");
const host = "127.0.0.1";

async function startVite() {
  const { createServer } = await import("vite");
  const server = await createServer({
    root: source,
    configFile: false,
    cacheDir: path.join(job.root, "cache"),
    logLevel: "error",
    server: { host },
  });
  await server.listen();
  return server.httpServer;
}

async function startWebpack() {
  const WebpackDevServer = require("webpack-dev-server");
  const config = { ...configFor(job), stats: "errors-only" };
  const compiler = require("webpack")({ ...config, infrastructureLogging: { level: "error" } });
  const options = {
    host,
    port: 0,
    static: { directory: source, watch: false },
    // With port 0 the client has to take the port from the page's own address.
    client: { webSocketURL: "auto://0.0.0.0:0/ws" },
  };
  const server = new WebpackDevServer(options, compiler);
  await server.start();
  await new Promise((resolve) => server.middleware.waitUntilValid(resolve));
  return server.server;
}

process.on("disconnect", () => process.exit());
(job.contender === "vite" ? startVite() : startWebpack()).then(
  (server) => {
    process.send({ url: `http://${host}:${server.address().port}/`, time: performance.now() });
  },
  (error) => process.send({ failure: error.message }),
);

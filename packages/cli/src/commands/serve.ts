import type { Server } from "node:http";
import path from "node:path";
import { promisify } from "node:util";
import type { Compiler } from "webpack";
import DevServer from "webpack-dev-server";
import type { Call } from "../arguments";
import { createCompiler } from "../config/compiler";
import { STAGING_NAME } from "../output/lock";
import { basePathOf, planSite } from "../project/plan";
import { chooseAddress, showAddress } from "../server/address";
import { createProxy } from "../server/proxy";
import { actAsStaticHost, type SiteFiles } from "../server/static-host";
import { showHeading } from "../terminal/heading";
import { showProblems, showWarnings } from "../terminal/problems";

/** The usual "/ws" is left to a server behind `--proxy`. */
const SOCKET_PATH = "/__decant";
/** webpack-dev-server's own pages list the output, and open an editor on this machine. */
const OWN_PAGE = /^webpack-dev-server-(?:assets|open-editor|invalidate)$/;

function filesInMemory(compiler: Compiler): SiteFiles {
  let finish: (names: Set<string>) => void;
  let built: Promise<Set<string>> | undefined;
  let isBuilding = false;
  const awaitBuild = (): void => {
    if (!isBuilding) built = new Promise((resolve) => (finish = resolve));
    isBuilding = true;
  };
  awaitBuild();
  compiler.hooks.invalid.tap("decant", awaitBuild);
  compiler.hooks.done.tap("decant", ({ compilation }) => {
    isBuilding = false;
    finish(new Set(Object.keys(compilation.assets).map((name) => name.replace(/\?.*/s, ""))));
  });
  return {
    has: () => built!.then((names) => (name) => names.has(name)),
    read: async (name) =>
      (await promisify(compiler.outputFileSystem!.readFile)(path.join(compiler.outputPath, name)))!,
  };
}

/** Starts the development server, which runs until the process is stopped. */
export async function serve(call: Call): Promise<number> {
  const plan = planSite(call);
  const base = basePathOf(plan);
  const address = await chooseAddress(call, base);
  showHeading("Serving", plan, call.cwd);

  const compiler = createCompiler(plan, {
    mode: "development",
    // The output stays in memory, so `clean` only stops a deleted page from being served.
    output: { path: path.join(plan.out, STAGING_NAME), clean: true, publicPath: base },
    infrastructureLogging: { level: "warn" },
  });
  compiler.hooks.done.tap("decant", (stats) => {
    showProblems(stats.compilation, plan);
    const { startTime = 0, endTime = 0, assets } = stats.compilation;
    if (call.fallback && !(call.fallback in assets))
      showWarnings([`--fallback names ${call.fallback}, which is no page of the site.`]);
    const took = `Built in ${endTime - startTime} ms.`;
    console.log(stats.hasErrors() ? "The build failed. Save a file to try again." : took);
  });

  const { findPage, notFound } = actAsStaticHost(filesInMemory(compiler), base, call.fallback);
  const proxy = createProxy(call);
  const options: DevServer.Configuration = {
    host: address.host,
    port: address.port,
    static: false,
    open: call.open && address.url,
    devMiddleware: { publicPath: base, stats: false },
    webSocketServer: { type: "ws", options: { path: SOCKET_PATH } },
    // The page's own address, which is another one when the port is forwarded.
    client: { overlay: { warnings: false }, webSocketURL: `auto://0.0.0.0:0${SOCKET_PATH}` },
    onListening: ({ server }) => proxy.attach(server as Server),
    setupMiddlewares: (all) => {
      const middlewares = all.filter(({ name = "" }) => !OWN_PAGE.test(name));
      const position = middlewares.findIndex(({ name }) => name === "webpack-dev-middleware");
      return [...middlewares.toSpliced(position, 0, proxy.handle, findPage), notFound];
    },
  };
  await new DevServer(options, compiler).start();
  showAddress(address);
  return 0;
}

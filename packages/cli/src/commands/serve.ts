import path from "node:path";
import DevServer from "webpack-dev-server";
import type { Call } from "../arguments";
import { createCompiler } from "../config/compiler";
import { STAGING_NAME } from "../output/lock";
import { basePathOf, planSite } from "../project/plan";
import { choosePort, HOST } from "../server/port";
import { actAsStaticHost } from "../server/static-host";
import { showHeading } from "../terminal/heading";
import { showProblems } from "../terminal/problems";

/** Starts the development server, which runs until the process is stopped. */
export async function serve(call: Call): Promise<number> {
  const plan = planSite(call);
  const port = await choosePort(call.port);
  const base = basePathOf(plan);
  const url = `http://localhost:${port}${base}`;
  showHeading("Serving", plan, call.cwd);

  const compiler = createCompiler(plan, {
    mode: "development",
    // The output stays in memory, so `clean` only stops a deleted page from being served.
    output: { path: path.join(plan.out, STAGING_NAME), clean: true, publicPath: base },
    infrastructureLogging: { level: "warn" },
  });
  compiler.hooks.done.tap("decant", (stats) => {
    showProblems(stats.compilation, plan);
    const { startTime = 0, endTime = 0 } = stats.compilation;
    const took = `Built in ${endTime - startTime} ms.`;
    console.log(stats.hasErrors() ? "The build failed. Save a file to try again." : took);
  });

  const { findPage, notFound } = actAsStaticHost(compiler, base);
  const options: DevServer.Configuration = {
    host: HOST,
    port,
    static: false,
    open: call.open && url,
    devMiddleware: { publicPath: base, stats: false },
    // The page's own address, which is another one when the port is forwarded.
    client: { overlay: { warnings: false }, webSocketURL: "auto://0.0.0.0:0/ws" },
    setupMiddlewares: (middlewares) => {
      const position = middlewares.findIndex(({ name }) => name === "webpack-dev-middleware");
      return [...middlewares.toSpliced(position, 0, findPage), notFound];
    },
  };
  await new DevServer(options, compiler).start();
  console.log(`The site is at ${url} (Ctrl+C stops the server).`);
  return 0;
}

import { editedFiles, hasDevServer, observeDevServer, reportUnattachedServer } from "@decant/core";
import type { Compilation, Compiler } from "webpack";
import { settingsOf } from "../settings";
import type { EarlyUpdates } from "./early-updates";

const NAME = "DecantEarlyUpdates";

/**
 * Under webpack-dev-server, shows a saved stylesheet before webpack starts its rebuild, whose time
 * grows with the app. The rebuild runs as it would have, and its hot update has the last say.
 */
export function installEarlyUpdates(compiler: Compiler): void {
  const devServer = observeDevServer(compiler);
  /** The latest compilation if it had no errors, until the next one starts and reuses its modules. */
  let finished: Compilation | undefined;
  let updates: EarlyUpdates | undefined;
  let work = Promise.resolve();

  function sendEdits(files: string[]): void {
    const server = devServer();
    const hasHotPages = server?.options.hot && server.webSocketServer?.clients.length;
    // A patch counts rules, and minifying merges them.
    if (!hasHotPages || !finished || settingsOf(finished).minify !== "none") return;
    const { EarlyUpdates } = require("./early-updates") as typeof import("./early-updates");
    const current = updates ?? new EarlyUpdates(finished, server);
    updates = current;
    work = work
      .then(() => current.send(files))
      .catch((error) => compiler.getInfrastructureLogger(NAME).debug(error));
  }

  // The watcher names the first changed file at once, and the others after its `aggregateTimeout`.
  compiler.hooks.invalid.tap({ name: NAME, stage: 2 }, (file) => {
    if (!devServer() && hasDevServer(compiler))
      reportUnattachedServer(compiler, "an edit to a stylesheet shows only after the rebuild");
    if (file) sendEdits([file]);
  });
  compiler.hooks.watchRun.tapPromise(NAME, () => {
    if (!compiler.removedFiles?.size) sendEdits(editedFiles(compiler));
    finished = undefined;
    return work;
  });
  compiler.hooks.done.tap(NAME, ({ compilation }) => {
    // After a build with errors, the server keeps pages at the build before it.
    if (compilation.errors.length > 0) return;
    updates?.finish(compilation);
    updates = undefined;
    finished = compiler.watchMode ? compilation : undefined;
  });
}

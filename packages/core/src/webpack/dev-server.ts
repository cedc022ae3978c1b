import type { Compiler } from "webpack";

/** The part of webpack-dev-server's API that speaks to open pages. */
export interface DevServer {
  options: { hot?: boolean | "only" };
  webSocketServer?: { clients: { bufferedAmount?: number }[] };
  sendMessage(clients: unknown[], type: string, data?: unknown): void;
}

const NAME = "DecantDevServer";
const SERVER_FILE = /[\\/]webpack-dev-server[\\/]lib[\\/]Server\.js$/;

/** A toolchain may bring its own copy, so this asks what is loaded and not what is installed. */
function loadedPrototypes(): DevServer[] {
  return Object.keys(require.cache)
    .filter((file) => SERVER_FILE.test(file))
    .map((file) => require.cache[file]?.exports?.prototype as DevServer | undefined)
    .filter((prototype): prototype is DevServer => typeof prototype?.sendMessage === "function");
}

/**
 * Gives a function that returns the webpack-dev-server that serves `compiler`, from the first edit on.
 *
 * A server is given its compiler, but a compiler is never told of its server. The server does call
 * its own `sendMessage` during the compiler's `invalid` hook, so that method is wrapped to note its
 * `this`. The hook is synchronous, and the method is put back before the hook ends.
 *
 * Not documented: that call, and the path of the server's class.
 */
export function observeDevServer(compiler: Compiler): () => DevServer | undefined {
  let server: DevServer | undefined;
  let originals = new Map<DevServer, DevServer["sendMessage"]>();
  const note = (found: DevServer): void => void (server = found);
  const isServed = (): boolean =>
    compiler.hooks.invalid.taps.some(({ name }) => name === "webpack-dev-server");

  compiler.hooks.invalid.tap({ name: NAME, stage: -1 }, () => {
    if (server || !isServed()) return;
    originals = new Map(loadedPrototypes().map((prototype) => [prototype, prototype.sendMessage]));
    for (const [prototype, original] of originals) {
      prototype.sendMessage = function (...message) {
        note(this);
        original.apply(this, message);
      };
    }
  });
  compiler.hooks.invalid.tap({ name: NAME, stage: 1 }, () => {
    for (const [prototype, original] of originals) prototype.sendMessage = original;
    originals.clear();
  });
  compiler.hooks.watchClose.tap(NAME, () => {
    server = undefined;
  });
  return () => server;
}

/**
 * Sends `data` over the server's own socket, which has checked each page's host and origin. The page
 * gets it as a `message` event on its window, with `{ type: "webpackProgress", data }`.
 *
 * Not documented: the server's client hands every progress report on to the page in that way. It
 * drops messages of a type that it does not know.
 */
export function reportToPages(server: DevServer, data: { percent: number; msg: string }): void {
  server.sendMessage(server.webSocketServer?.clients ?? [], "progress-update", data);
}

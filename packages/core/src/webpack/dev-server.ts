import { fileURLToPath } from "node:url";
import type { Compiler } from "webpack";

/** The part of webpack-dev-server's API that speaks to open pages. */
export interface DevServer {
  options: { hot?: boolean | "only" };
  webSocketServer?: { clients: { bufferedAmount?: number }[] };
  /** From version 6, the middleware has the socket. */
  middleware?: { context?: { hot?: unknown }; publish?(payload: object): void };
  sendMessage(clients: unknown[], type: string, data?: unknown): void;
}

type Method = (this: DevServer, ...parameters: unknown[]) => unknown;

const NAME = "DecantDevServer";
const SERVER = "webpack-dev-server";
const MIDDLEWARE = "webpack-dev-middleware";

const isTapped = ({ taps }: { taps: { name: string }[] }, name: string): boolean =>
  taps.some((tap) => tap.name === name);

/** Not documented, here and below: the names under which the server and its middleware tap hooks. */
export const hasDevServer = ({ hooks }: Compiler): boolean => isTapped(hooks.invalid, SERVER);

/** Version 6 adds its client to the entries only once all modules are built. */
export const addsClientLate = ({ hooks }: Compiler): boolean =>
  isTapped(hooks.finishMake, MIDDLEWARE);

/** The file of the server's class, while that is tapping a hook. It may be any copy, in either format. */
function fileOfCaller(): string | undefined {
  const { prepareStackTrace } = Error;
  try {
    Error.prepareStackTrace = (_, sites) => sites.map((site) => site.getFileName());
    const files = new Error().stack as unknown as (string | undefined)[];
    const file = files.find((one) => /[\\/]Server\.js$/.test(one ?? ""));
    return file?.startsWith("file:") ? fileURLToPath(file) : file;
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}

function prototypeIn(file: string): Record<string, Method | undefined> | undefined {
  try {
    const exported = require(file) as { default?: { prototype: never }; prototype?: never };
    return (exported.default ?? exported).prototype;
  } catch {
    return undefined;
  }
}

/**
 * A server that a script starts with options of its own never tells the compiler of itself. But it
 * calls one of its own methods during the compiler's `invalid` hook, so that method is wrapped to
 * note its `this`. The hook is synchronous, and the method is put back before the hook ends.
 *
 * Not documented: that call.
 */
function noteCallingServer(
  { hooks }: Compiler,
  isWanted: () => boolean,
  note: (server: DevServer) => void,
): void {
  let file: string | undefined;
  let restore: (() => void) | undefined;
  hooks.invalid.intercept({
    register(tap) {
      if (tap.name === SERVER) file = fileOfCaller();
      return tap;
    },
  });
  hooks.invalid.tap({ name: NAME, stage: -1 }, () => {
    const prototype = file && isWanted() ? prototypeIn(file) : undefined;
    const name = prototype?.publishLegacy ? "publishLegacy" : "sendMessage";
    const original = prototype?.[name];
    if (!prototype || !original) return;
    restore = () => void (prototype[name] = original);
    prototype[name] = function (...parameters) {
      note(this);
      return original.apply(this, parameters);
    };
  });
  hooks.invalid.tap({ name: NAME, stage: 1 }, () => {
    restore?.();
    restore = undefined;
  });
}

/**
 * Gives a function that returns the webpack-dev-server that serves `compiler`, from the first edit on.
 * Call it from a plugin's `apply`.
 */
export function observeDevServer(compiler: Compiler): () => DevServer | undefined {
  let server: DevServer | undefined;
  const note = (found: DevServer): void => void (server = found);
  // https://webpack.js.org/configuration/dev-server/#devserveronlistening
  // A config with no `devServer` gets none: `webpack serve` would start a server for each that has one.
  const options = compiler.options.devServer as { onListening?(server: DevServer): void } | false;
  if (options) {
    const { onListening } = options;
    options.onListening = (found) => {
      note(found);
      return onListening?.(found);
    };
  }
  noteCallingServer(compiler, () => !server, note);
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
  const { middleware, webSocketServer } = server;
  if (middleware?.context?.hot) middleware.publish!({ action: "progress", ...data });
  else server.sendMessage(webSocketServer?.clients ?? [], "progress-update", data);
}

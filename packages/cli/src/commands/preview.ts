import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { isIP } from "node:net";
import path from "node:path";
import send from "send";
import type { Call } from "../arguments";
import { BuildFailure } from "../build-failure";
import { hasFile, isFolder } from "../project/files";
import { findLayout, isOutput } from "../project/layout";
import { outputFolderOf } from "../project/output-folder";
import { basePathOf } from "../project/plan";
import { chooseAddress, showAddress } from "../server/address";
import { createProxy } from "../server/proxy";
import { actAsStaticHost, type Handler, type SiteFiles } from "../server/static-host";
import { shownPath } from "../terminal/format";
import { UsageError } from "../usage-error";

function folderToServe(call: Call): string {
  if (call.folder && isOutput(call.folder)) return call.folder;
  const folder = call.out ?? outputFolderOf(call, findLayout(call));
  if (isFolder(folder)) return folder;
  throw new BuildFailure(
    `There is no output in ${shownPath(folder, call.cwd)}.`,
    'Run "decant build" first, or name the built site with --out.',
  );
}

/** Another site can point its own name at this machine, and then read what is served here. */
function isForThisMachine({ headers }: http.IncomingMessage, host: string): boolean {
  const name = (headers.host ?? "").replace(/:\d+$/, "").replace(/^\[|\]$/g, "");
  return isIP(name) > 0 || name === host || /(?:^|\.)localhost$/.test(name);
}

/** Serves the output as it is on disk, until the process is stopped. */
export async function preview(call: Call): Promise<number> {
  const root = folderToServe(call);
  if (call.fallback && !hasFile(root, call.fallback))
    throw new UsageError(
      `--fallback names ${call.fallback}, which is no page of the site.`,
      "Its path counts from the output folder, as index.html does.",
    );
  const base = basePathOf(call);
  const address = await chooseAddress(call, base);
  const files: SiteFiles = {
    has: async () => (name) => hasFile(root, name),
    read: (name) => fs.promises.readFile(path.join(root, name)),
  };
  const { findPage, notFound } = actAsStaticHost(files, base, call.fallback);
  const proxy = createProxy(call);

  const sendFile: Handler = (request, response, next) => {
    const [pathname = ""] = request.url!.split("?");
    if (!pathname.startsWith(base) || !/^(?:GET|HEAD)$/.test(request.method!)) return next();
    // A .git or a .env that someone has put beside the output is no part of the site.
    const dotfiles = /^\.well-known(?:\/[^./%][^/%]*)+$/.test(pathname.slice(base.length))
      ? "allow"
      : "ignore";
    send(request, pathname.slice(base.length - 1), { root, dotfiles, index: false })
      .on("directory", next)
      .on("error", next)
      .pipe(response);
  };
  const server = http.createServer((request, response) => {
    if (!isForThisMachine(request, address.host))
      return void response.writeHead(403).end("Invalid Host header");
    const run = ([handler, ...rest]: Handler[]): void =>
      handler!(request, response, () => run(rest));
    run([proxy.handle, findPage, sendFile, notFound]);
  });
  proxy.attach(server);
  await once(server.listen(address.port, address.host), "listening");
  console.error(`Serving ${shownPath(root, call.cwd)}`);
  showAddress(address);
  if (call.open) await (await import("open")).default(address.url);
  return 0;
}

import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { answerOfStaticHost, kindOf, memoize } from "@decant/core";
import { lookup } from "mime-types";

const COMPRESSIBLE = /^text\/|javascript|json|xml|wasm|font\/[ot]tf|fontobject|icon$/;
/** A page may show `document.lastModified`, which is otherwise the time of the load. */
const LAST_MODIFIED = new Date(Date.UTC(2020, 0)).toUTCString();

const typeOf = (name: string): string => lookup(name) || "application/octet-stream";

/** A server for one visit. */
export interface Host {
  origin: string;
  /** The names of the files that it has sent. */
  sent: Set<string>;
  /** The paths that it had no file for. */
  missed: Set<string>;
  close(): void;
}

const usedPorts = new Set<number>();

/** The files of one side: the first of the `folders` that has a name gives its file. */
export class Site {
  constructor(
    private readonly folders: readonly string[],
    /** The paths under which it answers, such as "/repo/". Pages are opened under the first. */
    readonly bases: readonly string[],
  ) {}

  fileOf(name: string): string | undefined {
    const files = this.folders.map((folder) => path.join(folder, name));
    return files.find((file) => kindOf(file) === "file");
  }

  answerTo(pathname: string): ReturnType<typeof answerOfStaticHost> {
    const has = (name: string): boolean => this.fileOf(name) !== undefined;
    return this.bases
      .filter((base) => pathname.startsWith(base))
      .map((base) => answerOfStaticHost(pathname.slice(base.length), has))
      .find(Boolean);
  }

  /** The name that a URL of this site has, or would have, among its files. */
  nameAt(url: string): string {
    const { pathname } = new URL(url, "http://127.0.0.1");
    const answer = this.answerTo(pathname);
    if (answer && "file" in answer) return answer.file;
    return pathname.slice(this.bases.find((base) => pathname.startsWith(base))?.length ?? 0);
  }

  /** What a host that gzips text would send. */
  readonly bytesOf = memoize((name: string): number => {
    const file = this.fileOf(name)!;
    const isText = COMPRESSIBLE.test(typeOf(name));
    return isText ? gzipSync(fs.readFileSync(file)).length : fs.statSync(file).size;
  });

  /** Serves on a port that no earlier visit had, so that a browser remembers nothing of those. */
  async serve(): Promise<Host> {
    const [sent, missed] = [new Set<string>(), new Set<string>()];
    const server = http.createServer(({ url = "", headers }, response) => {
      const pathname = url.replace(/\?.*/s, "");
      // The source has private files, which no page of another host may ask for.
      const answer = /^127\.0\.0\.1:\d+$/.test(headers.host ?? "") && this.answerTo(pathname);
      if (!answer) {
        if (pathname !== "/favicon.ico") missed.add(pathname);
        response.writeHead(404, { "content-type": "text/plain" }).end("Not found");
      } else if ("addsSlash" in answer) {
        response.writeHead(302, { location: `${pathname}/${url.slice(pathname.length)}` }).end();
      } else {
        if (pathname !== "/favicon.ico") sent.add(answer.file);
        // With no charset, each file has to speak for itself, as on the least helpful host.
        response.writeHead(200, {
          "content-type": typeOf(answer.file),
          "last-modified": LAST_MODIFIED,
        });
        const stream = fs.createReadStream(this.fileOf(answer.file)!);
        stream.on("error", () => response.destroy()).pipe(response);
        response.on("close", () => stream.destroy());
      }
    });
    const close = (): void => server.close().closeAllConnections();
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    const { port } = server.address() as AddressInfo;
    if (usedPorts.has(port)) return this.serve().finally(close);
    // The system has some tens of thousands to give.
    if (usedPorts.add(port).size > 5000) usedPorts.delete(usedPorts.values().next().value!);
    return { origin: `http://127.0.0.1:${port}`, sent, missed, close };
  }
}

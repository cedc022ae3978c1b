import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import { answerOfStaticHost } from "@decant/core";
import type { Compiler } from "webpack";

type Handler = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

export interface StaticHost {
  /** Runs before webpack's middleware: /about gives about.html, and /docs leads to /docs/. */
  findPage: Handler;
  /** Runs last: the site's 404.html, with the status 404. */
  notFound: Handler;
}

/** Answers as GitHub Pages and Netlify do, for a site that is served under the path `base`. */
export function actAsStaticHost(compiler: Compiler, base: string): StaticHost {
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
    finish(new Set(Object.keys(compilation.assets)));
  });

  const findPage: Handler = async (request, response, next) => {
    const [, pathname = "", query = ""] = /^([^?]*)(.*)/s.exec(request.url ?? "")!;
    const redirect = (to: string): void =>
      void response.writeHead(302, { location: to + query }).end();
    if (base !== "/" && (pathname === "/" || `${pathname}/` === base)) return redirect(base);
    if (!pathname.startsWith(base) || pathname.endsWith("/")) return next();
    const names = await built!;
    const answer = answerOfStaticHost(pathname.slice(base.length), (name) => names.has(name));
    if (answer && "addsSlash" in answer) return redirect(`${pathname}/`);
    if (answer?.file.endsWith(".html") && !pathname.endsWith(".html"))
      request.url = `${pathname}.html${query}`;
    return next();
  };

  const notFound: Handler = (_request, response) => {
    compiler.outputFileSystem!.readFile(
      path.join(compiler.outputPath, "404.html"),
      (error, page) => {
        response.writeHead(404, { "content-type": error ? "text/plain" : "text/html" });
        response.end(error ? "Not found" : page);
      },
    );
  };

  return { findPage, notFound };
}

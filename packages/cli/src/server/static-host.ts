import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import { answerOfStaticHost, urlOfOutput } from "@decant/core";

export type Handler = (
  request: IncomingMessage,
  response: ServerResponse,
  next: () => void,
) => void;

/** The files of a site, by their names in the output. */
export interface SiteFiles {
  /** Resolves once no build is under way. */
  has(): Promise<(name: string) => boolean>;
  read(name: string): Promise<Buffer | string>;
}

export interface StaticHost {
  /** Runs before the files are served: /about gives about.html, and /docs leads to /docs/. */
  findPage: Handler;
  /** Runs last: the site's 404.html, with the status 404. */
  notFound: Handler;
}

/** A missing image or script stays a 404: a page in its place would hide the fault. */
const asksForPage = ({ method, headers }: IncomingMessage, pathname: string): boolean =>
  /^(?:GET|HEAD)$/.test(method!) &&
  (Boolean(headers.accept?.includes("text/html")) || !path.posix.extname(pathname));

/** Answers as GitHub Pages and Netlify do, for a site that is served under the path `base`. */
export function actAsStaticHost(files: SiteFiles, base: string, fallback?: string): StaticHost {
  const findPage: Handler = async (request, response, next) => {
    const [, pathname = "", query = ""] = /^([^?]*)(.*)/s.exec(request.url ?? "")!;
    const redirect = (to: string): void =>
      void response.writeHead(302, { location: to.replace(/^\/+/, "/") + query }).end();
    if (base !== "/" && (pathname === "/" || `${pathname}/` === base)) return redirect(base);
    if (!pathname.startsWith(base)) return next();
    const answer = answerOfStaticHost(pathname.slice(base.length), await files.has());
    if (answer && "addsSlash" in answer) return redirect(`${pathname}/`);
    const file = answer?.file ?? (asksForPage(request, pathname) ? fallback : undefined);
    if (file && /\.html?$/.test(file)) request.url = base + urlOfOutput(file) + query;
    return next();
  };

  const notFound: Handler = async (_request, response) => {
    const page = await files.read("404.html").catch(() => undefined);
    response.writeHead(404, { "content-type": page ? "text/html" : "text/plain" });
    response.end(page ?? "Not found");
  };

  return { findPage, notFound };
}

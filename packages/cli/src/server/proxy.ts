import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Call } from "../arguments";
import type { Handler } from "./static-host";

type Proxies = Pick<Call, "proxies">;

/** The one with the longest path. "/api" takes "/api/items", and not "/apiary.html". */
export function proxyFor({ proxies }: Proxies, url: string): Call["proxies"][number] | undefined {
  return proxies
    .filter(({ path }) => url.startsWith(path) && /^(?:$|[/?#])/.test(url.slice(path.length)))
    .sort((a, b) => b.path.length - a.path.length)[0];
}

function explain(error: Error, request: IncomingMessage, to: ServerResponse | Socket): void {
  const message = `The server behind --proxy did not answer ${request.url}: ${error.message || (error as NodeJS.ErrnoException).code}`;
  console.error(message);
  if ("writeHead" in to && !to.headersSent)
    to.writeHead(502, { "content-type": "text/plain", "x-content-type-options": "nosniff" }).end(
      message,
    );
  else to.destroy();
}

/** Passes requests on with their whole path. `attach` makes it take a server's WebSockets too. */
export function createProxy(call: Proxies): { handle: Handler; attach(server: Server): void } {
  const proxies = new Map(
    call.proxies.map((proxy) => {
      const { createProxyMiddleware } =
        require("http-proxy-middleware") as typeof import("http-proxy-middleware");
      const options = { changeOrigin: true, logLevel: "silent", onError: explain } as const;
      return [proxy, createProxyMiddleware({ ...options, target: proxy.target })];
    }),
  );
  const find = ({ url = "" }: IncomingMessage): ReturnType<typeof proxies.get> =>
    proxies.get(proxyFor(call, url)!);
  return {
    handle: (request, response, next) =>
      void (find(request) ?? (() => next()))(request as never, response as never, next),
    attach: (server) =>
      server.on("upgrade", (request, socket, head) =>
        find(request)?.upgrade!(request as never, socket as Socket, head),
      ),
  };
}

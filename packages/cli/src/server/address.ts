import net, { type AddressInfo } from "node:net";
import os from "node:os";
import type { Call } from "../arguments";
import { ANY_HOST } from "../options";
import { UsageError } from "../usage-error";

const FIRST_PORT = 8080;
const TRIED_PORTS = 20;

/** The port, if it is free. For port 0, the one that the system picks. */
function tryPort(port: number, host: string): Promise<number | undefined> {
  return new Promise((resolve, reject) => {
    const server = net.createServer();
    server.once("error", ({ code }: NodeJS.ErrnoException) => {
      if (code === "EADDRINUSE" || code === "EACCES") resolve(undefined);
      else
        reject(
          new UsageError(
            `${host} is no address of this machine.`,
            "Give --host alone, for all of them.",
          ),
        );
    });
    server.listen(port, host, () => {
      const address = server.address() as AddressInfo;
      server.close(() => resolve(address.port));
    });
  });
}

async function choosePort(wanted: number | undefined, host: string): Promise<number> {
  const usual = Array.from({ length: TRIED_PORTS }, (_, index) => FIRST_PORT + index);
  for (const candidate of wanted === undefined ? [...usual, 0] : [wanted]) {
    const port = await tryPort(candidate, host);
    if (port !== undefined) return port;
  }
  throw new UsageError(
    `Port ${wanted} is in use, or is not open to this user.`,
    "Name another with --port, or leave it out to get a free one.",
  );
}

export interface Address {
  host: string;
  port: number;
  /** Where this machine's browser finds the site. */
  url: string;
  /** Where other machines do. */
  publicUrls: string[];
}

export async function chooseAddress(call: Call, base: string): Promise<Address> {
  const { host = "127.0.0.1" } = call;
  const port = await choosePort(call.port, host);
  const urlAt = (name: string): string =>
    `http://${net.isIPv6(name) ? `[${name}]` : name}:${port}${base}`;
  const isAny = host === ANY_HOST || host === "::";
  const interfaces = Object.values(isAny ? os.networkInterfaces() : {}).flatMap((all) => all ?? []);
  return {
    host,
    port,
    url: urlAt(isAny || host === "127.0.0.1" ? "localhost" : host),
    publicUrls: interfaces
      .filter(({ internal, family }) => !internal && family === "IPv4")
      .map(({ address }) => urlAt(address)),
  };
}

export function showAddress({ url, publicUrls }: Address): void {
  console.log(`The site is at ${url} (Ctrl+C stops the server).`);
  for (const other of publicUrls) console.log(`Other machines reach it at ${other}`);
}

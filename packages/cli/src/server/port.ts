import net, { type AddressInfo } from "node:net";
import { UsageError } from "../usage-error";

export const HOST = "127.0.0.1";
const FIRST_PORT = 8080;
const TRIED_PORTS = 20;

/** The port, if it is free. For port 0, the one that the system picks. */
function tryPort(port: number): Promise<number | undefined> {
  return new Promise((resolve) => {
    const server = net.createServer();
    server.once("error", () => resolve(undefined));
    server.listen(port, HOST, () => {
      const address = server.address() as AddressInfo;
      server.close(() => resolve(address.port));
    });
  });
}

export async function choosePort(wanted: number | undefined): Promise<number> {
  const usual = Array.from({ length: TRIED_PORTS }, (_, index) => FIRST_PORT + index);
  for (const candidate of wanted === undefined ? [...usual, 0] : [wanted]) {
    const port = await tryPort(candidate);
    if (port !== undefined) return port;
  }
  throw new UsageError(
    `Port ${wanted} is in use, or is not open to this user.`,
    "Name another with --port, or leave it out to get a free one.",
  );
}

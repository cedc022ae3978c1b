// The process that touches pixels. ../jobs.ts starts it.
import { encode } from "./encode";
import { inspect } from "./inspect";
import { transformImage } from "./transform";

const jobs = { encode, inspect, transformImage };

export type Jobs = typeof jobs;

export interface Request {
  id: number;
  name: keyof Jobs;
  parameters: unknown[];
}

export interface Answer {
  id: number;
  result?: unknown;
  failure?: string;
}

const answer = (message: Answer): void => void process.send!(message, () => {});

process.on("message", ({ id, name, parameters }: Request) => {
  (jobs[name] as (...all: unknown[]) => Promise<unknown>)(...parameters).then(
    (result) => answer({ id, result }),
    (error: Error) => answer({ id, failure: error.message }),
  );
});
// Nothing that is under way is of use to anyone now, and a plain exit would wait for it.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));

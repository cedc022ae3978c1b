import { type Call, parseArguments } from "./arguments";
import { BuildFailure } from "./build-failure";
import { HELP } from "./help";
import { UsageError } from "./usage-error";

/** Each command loads on first use, so `--help` does not wait for webpack. */
const COMMANDS: Record<Call["command"], (call: Call) => Promise<number> | number> = {
  build: (call) => (require("./commands/build") as typeof import("./commands/build")).build(call),
  check: (call) => (require("./commands/check") as typeof import("./commands/check")).check(call),
  serve: (call) => (require("./commands/serve") as typeof import("./commands/serve")).serve(call),
  preview: (call) =>
    (require("./commands/preview") as typeof import("./commands/preview")).preview(call),
  config: (call) =>
    print((require("./commands/config") as typeof import("./commands/config")).configText(call)),
  help: () => print(HELP),
  version: () => print((require("../package.json") as { version: string }).version),
};

function print(text: string): number {
  console.log(text);
  return 0;
}

/** Runs the command and sets the exit code. `withDefaults` lets `npm start` fill in its own. */
export async function main(
  parameters: string[],
  withDefaults = (call: Call): Call => call,
): Promise<void> {
  // A reader that stops early, such as `head`, is no failure of the build.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  try {
    const call = withDefaults(parseArguments(parameters));
    process.exitCode = await COMMANDS[call.command](call);
  } catch (error) {
    const isOurs = error instanceof UsageError || error instanceof BuildFailure;
    const isExpected = isOurs || (error instanceof Error && "syscall" in error);
    console.error(isExpected ? error.message : error);
    if (parameters.includes("--json"))
      console.log(JSON.stringify({ ok: false, error: (error as Error).message }));
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}

// `npm start`, `npm run check` and `npm run dev`: the decant command, with defaults that suit a clone.
const os = require("node:os");
const path = require("node:path");
const { isWithin } = require("@decant/core");
const { main } = require("../packages/cli/dist/main");

const clone = path.resolve(__dirname, "..");
const example = path.join(clone, "examples/site");

function defaultOutput(folder) {
  const parent = isWithin(folder, clone) ? os.tmpdir() : clone;
  return path.join(parent, "dist", path.basename(folder));
}

function withDefaults(call) {
  // The default output folders are the clone's own, whichever version of Decant filled them.
  const overwrite = call.overwrite || !call.out;
  if (call.folder) return { ...call, overwrite, out: call.out ?? defaultOutput(call.folder) };
  const out = call.out ?? path.join(example, "dist");
  const optimize = call.optimize ?? { images: true, css: true, fonts: true };
  return { ...call, overwrite, out, optimize, folder: path.join(example, "src"), prune: true };
}

// npm runs scripts in the clone, but paths are meant from where it was called.
process.chdir(process.env.INIT_CWD ?? ".");
main(process.argv.slice(2), withDefaults);

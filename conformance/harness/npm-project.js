const { execFile } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { promisify } = require("node:util");

const ROOT = path.resolve(__dirname, "../..");

/** `npm run` passes on settings that describe this repository, not the project in `folder`. */
const INHERITED = /^npm_(?:package_|lifecycle_|config_(?:local_)?prefix$|config_workspace)/;

async function shell(folder, script) {
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !INHERITED.test(key))),
    npm_config_audit: "false",
    npm_config_ignore_scripts: "true",
    npm_config_prefer_offline: "true",
  };
  try {
    return (await promisify(execFile)("sh", ["-ec", script], { cwd: folder, env })).stdout;
  } catch (error) {
    throw new Error(error.message + error.stdout, { cause: error });
  }
}

function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

function writeProject(folder, { devDependencies, files }) {
  fs.rmSync(folder, { recursive: true, force: true });
  const manifest = { private: true, browserslist: ["last 2 chrome versions"], devDependencies };
  writeFiles(folder, { ...files, "package.json": JSON.stringify(manifest) });
}

/** Puts a tarball of each of Decant's packages in the project's vendor/. */
async function packDecant(folder) {
  const vendor = path.join(folder, "vendor");
  fs.mkdirSync(vendor);
  await shell(ROOT, `npm pack --workspace packages --pack-destination "${vendor}"`);
}

module.exports = { packDecant, shell, writeFiles, writeProject };

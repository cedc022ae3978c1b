const { execFile } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { promisify } = require("node:util");
const { Project, readTree } = require("../support");
const { ROOT, serveRegistry } = require("./registry");

const FOLDERS = fs.readdirSync(path.join(ROOT, "packages"));
const WEBPACK = `webpack@${require("webpack/package.json").version}`;
const INHERITED = /^(?:npm_|pnpm_|git_|node_(?:path|options|env)$|.*_proxy$)/i;

/** A user's project outside the checkout. Its commands see none of this machine's npm settings. */
class Consumer extends Project {
  constructor(files = {}) {
    super({ "package.json": '{ "private": true }', ...files });
    const state = new Project();
    this.env = {
      ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !INHERITED.test(key))),
      npm_config_userconfig: state.path("user"),
      npm_config_globalconfig: state.path("global"),
      npm_config_cache: state.path("cache"),
      npm_config_audit: "false",
      npm_config_fund: "false",
      npm_config_update_notifier: "false",
      npm_config_fetch_retries: "0",
      XDG_CACHE_HOME: state.root,
      XDG_CONFIG_HOME: state.root,
      XDG_DATA_HOME: state.root,
      XDG_STATE_HOME: state.root,
      GIT_CONFIG_GLOBAL: state.path("git"),
    };
  }

  /** Gives what a command prints, and throws all that it said if it fails. */
  async run(command, ...parameters) {
    try {
      const options = { cwd: this.root, env: this.env };
      return (await promisify(execFile)(command, parameters, options)).stdout;
    } catch (error) {
      throw new Error(error.message + error.stdout, { cause: error });
    }
  }

  /** Runs one of the checkout's development tools. */
  tool(name, ...parameters) {
    return this.run(path.join(ROOT, "node_modules/.bin", name), ...parameters);
  }

  /** Runs shell commands as the manual gives them, with the checkout's pnpm. */
  shell(script) {
    const pnpm = path.join(ROOT, "node_modules/.bin/pnpm");
    return this.run("sh", "-ec", `pnpm() { "${pnpm}" "$@"; }\n${script}`);
  }

  /** Installs `specs` and webpack, with "npm" or "pnpm". */
  async install(client, specs) {
    this.env.npm_config_registry = await serveRegistry();
    if (client === "npm") await this.run("npm", "install", WEBPACK, ...specs);
    else await this.tool("pnpm", "add", "--config.hoist=false", WEBPACK, ...specs);
  }

  /** Builds with the installed webpack, and gives the files written. A warning fails it. */
  async buildWith(config) {
    const script = `import webpack from "webpack";
      import config from "./${config}";
      webpack(config, (error, stats) => {
        if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats);
      });`;
    await this.run(process.execPath, "--input-type=module", "--eval", script);
    return readTree(this.path("dist"));
  }
}

/** Packs every package into a project's vendor/, and gives each tarball by the package's folder. */
async function packAll(target = new Consumer()) {
  fs.mkdirSync(target.path("vendor"));
  const source = ["--prefix", ROOT, "--workspace", path.join(ROOT, "packages")];
  const parameters = [...source, "--pack-destination", target.path("vendor"), "--json"];
  const packed = JSON.parse(await target.run("npm", "pack", ...parameters));
  return Object.fromEntries(
    packed.map(({ name, filename }) => [path.basename(name), target.path("vendor", filename)]),
  );
}

module.exports = { Consumer, FOLDERS, packAll, ROOT };

const { execFile, spawn } = require("node:child_process");
const fs = require("node:fs");
const { NODE_MODULES, onCleanup, Project, readTree } = require("../../../e2e/support");

const DECANT = require.resolve("../bin/decant.js");

/** A project in which the command runs as it does for a user: in a process of its own. */
class CliProject extends Project {
  /** Gives the project every package that the repository has. */
  linkPackages() {
    fs.symlinkSync(NODE_MODULES, this.path("node_modules"), "junction");
    return this;
  }

  node(...parameters) {
    return new Promise((resolve) => {
      execFile(process.execPath, parameters, { cwd: this.root }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      );
    });
  }

  decant(...parameters) {
    return this.node(DECANT, ...parameters);
  }

  /** Starts `decant` with these options for Node, and gives the process. `ended` is its result. */
  start(nodeOptions, ...parameters) {
    const child = spawn(process.execPath, [...nodeOptions, DECANT, ...parameters], {
      cwd: this.root,
    });
    let stderr = "";
    child.stderr.on("data", (data) => (stderr += data));
    child.stdout.resume();
    const ended = new Promise((resolve) =>
      child.on("close", (status, signal) => resolve({ status, signal, stderr })),
    );
    onCleanup(() => child.kill("SIGKILL") && ended);
    return Object.assign(child, { ended });
  }

  /** Runs `decant build`, and throws unless it succeeds with no warning. */
  async built(...parameters) {
    const result = await this.decant("build", ...parameters);
    if (result.status !== 0 || /warning/i.test(result.stderr)) throw new Error(result.stderr);
    return result;
  }

  serve(...parameters) {
    return this.listen("serve", ...parameters);
  }

  /** Runs a server on a free port until the test ends, and gives the URL that it prints. */
  listen(name, ...parameters) {
    const command = [DECANT, name, "--port", "0", ...parameters];
    const child = spawn(process.execPath, command, { cwd: this.root });
    const exited = new Promise((resolve) => child.on("exit", resolve));
    onCleanup(() => child.kill("SIGKILL") && exited);
    return new Promise((resolve, reject) => {
      let printed = "";
      child.stderr.on("data", (data) => (printed += data));
      child.stdout.on("data", (data) => {
        printed += data;
        const url = /http:\/\/localhost:\S+(?= )/.exec(printed)?.[0];
        if (url) resolve(url.replace("localhost", "127.0.0.1"));
      });
      exited.then(() => reject(new Error(printed)));
    });
  }

  /** `{ name: text }` for the files under a folder. */
  texts(folder) {
    const files = Object.entries(readTree(this.path(folder)));
    return Object.fromEntries(files.map(([name, bytes]) => [name, String(bytes)]));
  }
}

module.exports = { CliProject };

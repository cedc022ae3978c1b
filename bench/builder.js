const { fork } = require("node:child_process");
const { once } = require("node:events");

/** A fresh process that builds one site. `profile` is a file for a CPU profile of its last build. */
class Builder {
  constructor(site, measure, profile) {
    const job = JSON.stringify({ ...site.job(measure), profile });
    const isWholeProcess = profile && measure !== "watch";
    this.child = fork(require.resolve(measure === "paint" ? "./serve" : "./build"), [job], {
      execArgv: isWholeProcess ? ["--cpu-prof", `--cpu-prof-name=${profile}`] : [],
      stdio: ["ignore", 2, 2, "ipc"],
    });
    this.ended = once(this.child, "exit");
  }

  /** The figures of the next build, or the `url` of a server that has started. Throws if it fails. */
  async nextBuild() {
    const died = this.ended.then(([code, signal]) => [
      { failure: `The build ended with ${signal ?? `code ${code}`}.` },
    ]);
    const [{ failure, ...figures }] = await Promise.race([once(this.child, "message"), died]);
    if (failure) throw new Error(failure);
    return figures;
  }

  async stop() {
    if (this.child.connected) this.child.disconnect();
    await this.ended;
  }
}

module.exports = { Builder };

const fs = require("node:fs");
const path = require("node:path");
const { Output } = require("./output");

/** webpack does not trust the timestamp of a file that was written just now. */
const LONG_AGO = new Date("2020-01-01");

/** One contender's own copy of a workload. */
class Site {
  /** `baseline` is another checkout of Decant to build with. */
  constructor(parent, workload, contender, { size = workload.size, scale = 1, baseline } = {}) {
    this.workload = workload;
    this.contender = contender;
    this.baseline = baseline;
    this.unedited = new Map();
    this.size = Object.fromEntries(
      Object.entries(size).map(([name, count]) => [name, Math.max(1, Math.round(count * scale))]),
    );
    this.root = fs.mkdtempSync(path.join(parent, `${workload.name}-`));
    for (const [name, content] of workload.generate(this.size, contender)) {
      fs.mkdirSync(path.dirname(this.path("src", name)), { recursive: true });
      fs.writeFileSync(this.path("src", name), content);
    }
    for (const name of ["", ...fs.readdirSync(this.root, { recursive: true })]) {
      fs.utimesSync(this.path(name), LONG_AGO, LONG_AGO);
    }
  }

  get label() {
    return `${this.workload.name}, ${this.contender}${this.baseline ? " of the baseline" : ""}`;
  }

  path(...names) {
    return path.join(this.root, ...names);
  }

  /** What build.js needs to know. */
  job(measure) {
    const { workload, contender, baseline, root, size } = this;
    return { workload: workload.name, contender, baseline, root, size, measure };
  }

  removeOutput() {
    fs.rmSync(this.path("dist"), { recursive: true, force: true });
  }

  /** Throws unless the output is complete, and holds `word` if one is given. Gives its figures. */
  check(word) {
    const output = new Output(this.path("dist"));
    this.workload.check(output, this.size);
    if (word && !output.texts(/\.(css|html)$/).some((text) => text.includes(word))) {
      throw new Error("The edit is not in the output.");
    }
    return { cssFiles: output.matching(/\.css$/).length };
  }

  /** Makes one of the workload's `edits`, which puts `word` into a source file. */
  edit({ file, change }, word) {
    const target = this.path("src", file);
    if (!this.unedited.has(target)) this.unedited.set(target, fs.readFileSync(target, "utf8"));
    fs.writeFileSync(target, change(this.unedited.get(target), word));
  }

  undoEdits() {
    for (const [target, text] of this.unedited) {
      fs.writeFileSync(target, text);
      fs.utimesSync(target, LONG_AGO, LONG_AGO);
    }
  }
}

module.exports = { Site };

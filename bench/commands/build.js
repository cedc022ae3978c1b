// `decant build` beside `vite build`, from nothing and after an edit to one page.
const fs = require("node:fs");
const path = require("node:path");
const { install } = require("../../conformance/harness/packages");
const { interleave, medianRatio } = require("../interleave");
const { markdownTable, seconds } = require("../report");
const { DECANT, forgetCompiledCode, timeCommand, versionOf } = require("./time-command");
const { writeSite } = require("./written-site");

const SIZE = { pages: 40, modules: 100, images: 60 };
/** Vite takes sass-embedded if it finds that, so each compiler gets an install of its own. */
const COMPILERS = ["sass", "sass-embedded"];

/** One tool's copy of the site. */
class Project {
  static async create(folder, contender, size, command) {
    const root = path.join(folder, `${contender}-${size.pages}`);
    const input = await writeSite(path.join(root, "src"), size);
    const bootstrap = path.dirname(require.resolve("bootstrap/package.json"));
    fs.cpSync(bootstrap, path.join(root, "node_modules/bootstrap"), { recursive: true });
    fs.writeFileSync(path.join(root, "package.json"), "{}");
    const build = { outDir: "../dist", emptyOutDir: true, rolldownOptions: { input } };
    const config = `export default ${JSON.stringify({ root: "src", build })}`;
    fs.writeFileSync(path.join(root, "vite.config.mjs"), config);
    const label = `${size.pages} pages, ${contender}`;
    return Object.assign(new Project(), { root, contender, size, command, label });
  }

  cold() {
    forgetCompiledCode();
    for (const name of ["dist", "node_modules/.cache", "node_modules/.vite"])
      fs.rmSync(path.join(this.root, name), { recursive: true, force: true });
    return this.build("</main>");
  }

  second(run) {
    const page = path.join(this.root, "src/page-1.html");
    fs.writeFileSync(page, fs.readFileSync(page, "utf8").replace("</main>", `edit-${run}</main>`));
    return this.build(`edit-${run}`);
  }

  build(word) {
    const time = timeCommand(this.root, this.command, "build");
    const dist = path.join(this.root, "dist");
    const names = fs.readdirSync(dist, { recursive: true });
    const textOf = (name) => fs.readFileSync(path.join(dist, name), "utf8");
    const has = (extension, text) =>
      names.some((name) => name.endsWith(extension) && textOf(name).includes(text));
    const isComplete =
      names.filter((name) => name.endsWith(".html")).length === this.size.pages &&
      has("page-1.html", word) &&
      has(".css", "#7b2d3b") &&
      has(".js", "toFixed");
    if (!isComplete) throw new Error("The output is not complete.");
    return { time };
  }
}

async function run(folder, { runs, scale }) {
  const commands = { decant: DECANT };
  for (const compiler of COMPILERS) {
    const installed = await install(...["vite", compiler].map((one) => `${one}@${versionOf(one)}`));
    // Inside the checkout, it would find the checkout's packages too.
    const copy = path.join(folder, compiler);
    fs.cpSync(installed, copy, { recursive: true, verbatimSymlinks: true });
    commands[`vite-${compiler}`] = path.join(copy, "node_modules/vite/bin/vite.js");
  }
  const rows = [];
  for (const times of [1, 10]) {
    const size = { ...SIZE, pages: Math.max(2, Math.round(SIZE.pages * times * scale)) };
    const projects = [];
    for (const [contender, command] of Object.entries(commands))
      projects.push(await Project.create(folder, contender, size, command));
    const measures = {
      cold: { sample: (project) => project.cold() },
      "second build": {
        prepare: (project) => project.build("</main>"),
        sample: (project, round) => project.second(round),
      },
    };
    for (const [title, steps] of Object.entries(measures)) {
      const outcomes = await interleave(title, projects, runs, steps);
      const { failure } = outcomes.find((outcome) => outcome.failure) ?? {};
      if (failure) throw new Error(failure);
      const [ours, ...theirs] = outcomes;
      rows.push([
        `${size.pages} pages, ${title}`,
        ...outcomes.map(({ time }) => seconds(time)),
        ...theirs.map((other) => medianRatio(ours, other, "time").toFixed(2)),
      ]);
    }
  }
  const vites = COMPILERS.map((compiler) => `Vite with ${compiler}`);
  const head = ["Workload", "Decant", ...vites, ...vites.map((vite) => `Decant / ${vite}`)];
  return markdownTable(`\`decant build\` and Vite ${versionOf("vite")}`, head, rows);
}

module.exports = { name: "build", run };

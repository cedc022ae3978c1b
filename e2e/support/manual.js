// Turns the manual's code blocks into projects, so that what it shows is what is tested.
const fs = require("node:fs");
const path = require("node:path");
const { NODE_MODULES, Project } = require("./project");

const ROOT = path.dirname(NODE_MODULES);
const NAMED_BLOCK = /^```\w+\n(?:\/\/|\/\*|<!--|#) (\S*\.\w+)(?: -->| \*\/)?\n([^]*?)^```/gm;

const read = (name) => fs.readFileSync(path.join(ROOT, name), "utf8");

/** The code blocks of a document whose first line is a comment that names a file. */
function filesIn(document) {
  const blocks = read(document).matchAll(NAMED_BLOCK);
  return Object.fromEntries(Array.from(blocks, ([, name, code]) => [name, code]));
}

/** The options in a document's nth code block that is only `new HtmlEntryPlugin(…)`. */
function pluginOptionsIn(document, index = 0) {
  const blocks = [...read(document).matchAll(/^```js\nnew HtmlEntryPlugin(\([^]*?\));\n```/gm)];
  return new Function(`return ${blocks[index][1]}`)();
}

/** A project of `files` that has every package of the repository. */
function projectOf(files, Kind = Project) {
  const project = new Kind(files);
  fs.symlinkSync(NODE_MODULES, project.path("node_modules"), "junction");
  return project;
}

/** Builds `files` with the config among them, which must give no error and no warning. */
async function buildFiles(files, config = "webpack.config.js") {
  const project = projectOf(files);
  return (await project.build({ mode: "production", ...require(project.path(config)) })).clean();
}

module.exports = { buildFiles, filesIn, pluginOptionsIn, projectOf, read, ROOT };

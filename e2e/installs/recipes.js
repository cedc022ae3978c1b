// The steps of docs/installing.md, read from the page so that what it says is what is tested.
const fs = require("node:fs");
const path = require("node:path");
const { version } = require("../../lerna.json");

const MANUAL = path.resolve(__dirname, "../../docs/installing.md");

/** The last code block in a language under a heading, for the current version. */
function blockOf(heading, language) {
  const sections = fs.readFileSync(MANUAL, "utf8").split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  const blocks = section.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"));
  return [...blocks].at(-1)[1].replace(/\d+\.\d+\.\d+/g, version);
}

/**
 * Edits the package.json in `folder` to replace every copy of mini-css-extract-plugin, and gives the
 * shell commands that come next. `toolchains` are the project's dependencies that bring a copy.
 */
function prepareReplacement(folder, client, toolchains) {
  const heading = `Replace every copy with ${client}`;
  const added = JSON.parse(blockOf(heading, "json"));
  if (added.overrides) {
    const override = added.overrides["react-scripts"];
    added.overrides = Object.fromEntries(toolchains.map((name) => [name, override]));
  }
  const file = path.join(folder, "package.json");
  const manifest = JSON.parse(fs.readFileSync(file, "utf8"));
  for (const [key, value] of Object.entries(added)) manifest[key] = { ...manifest[key], ...value };
  fs.writeFileSync(file, JSON.stringify(manifest, null, 2));
  return blockOf(heading, "sh");
}

/** The distinct copies that `npm ls` or `pnpm ls` shows, such as "2.9.4" or "npm:@decant/…". */
function copiesIn(listing) {
  return [...new Set(listing.match(/(?<= mini-css-extract-plugin@)\S+/g))].sort();
}

const DECANT_COPY = `npm:@decant/css-extract-plugin@${version}`;

module.exports = { blockOf, copiesIn, DECANT_COPY, prepareReplacement };

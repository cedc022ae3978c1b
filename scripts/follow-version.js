// `lerna version` runs this before it commits. Lerna changes only the workspaces, so this gives the
// new version to the root package, which is what an install from git gets, and to the manual.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { globSync } = require("tinyglobby");
const { version } = require("../lerna.json");

const root = path.resolve(__dirname, "..");
const run = (command, ...parameters) => execFileSync(command, parameters, { cwd: root });

/** The version in "decant-core-1.2.3.tgz" or in "@decant/core@1.2.3". */
const VERSION_IN_NAME =
  /(?<=decant-[a-z-]+-)\d[\w.-]*?(?=\.tgz)|(?<=@decant\/[a-z-]+@)\d[\w.-]*\w/g;

run("npm", "version", version, "--no-git-tag-version", "--allow-same-version", "--ignore-scripts");

const pages = globSync(["README.md", "docs/*.md", "packages/*/README.md"], { cwd: root });
for (const page of pages) {
  const file = path.join(root, page);
  fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(VERSION_IN_NAME, version));
}

run("git", "add", "package.json", "package-lock.json", ...pages);

const { check } = require("@decant/check");
const { photo, Project } = require("../../../e2e/support");
const { findChromium } = require("../../../scripts/chromium");

const HEAD =
  '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">';

/** Checks every page of the files `source` against the same files with the `changes`. */
function checkFiles(source, changes = {}, options = {}) {
  const output = Object.entries({ ...source, ...changes }).filter(
    ([, content]) => content !== null,
  );
  return check({
    source: new Project(source).root,
    output: new Project(Object.fromEntries(output)).root,
    pages: Object.keys(source).filter((name) => name.endsWith(".html")),
    browser: findChromium(),
    ...options,
  });
}

const findingsIn = (result) => result.pages.flatMap(({ findings }) => findings);

module.exports = { checkFiles, findingsIn, HEAD, photo };

const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { NODE_MODULES, openPage, serve } = require("../../../e2e/support");
const { buildPages, globalOf, PRODUCTION, troublesOf, visit } = require("./run-site");

const REQUIREJS = "todomvc/examples/backbone_require/bower_components/requirejs/require.js";
const mirror = (files) =>
  buildPages(files, { ...PRODUCTION, plugin: { pages: ".", mirror: true } });

test("the scripts that RequireJS runs are minified, and those that may be shown are not", async () => {
  const files = {
    "index.html": '<!doctype html><script src="require.js" data-main="js/main"></script>',
    "require.js": fs.readFileSync(path.join(NODE_MODULES, REQUIREJS)),
    "js/main.js": `// Starts the app.
      require.config({ paths: { plain: "../lib/plain" }, shim: { plain: { exports: "bottles" } } });
      require(["./view"], function (view) { self.result = view; });`,
    "js/view.js": `// Counts.
      define(function (require) {
        var url = "//a"; // RequireJS takes the rest of that line for a comment.
        return url + require("plain") + ["sample", "./demo"].length;
      });
      if (self.never) fetch("demo.js");`,
    "lib/plain.js": "// No module.\nvar bottles = 6;",
    "js/sample.js": "// Shown as text.\nvar a = 1;",
    "js/demo.js": "// Fetched as text.\ndefine({});",
    "js/unnamed.js": "// Named by nothing.\ndefine({});",
  };
  const output = await mirror(files);
  const page = await visit(output);
  expect([await globalOf(page, "result"), troublesOf(page)]).toEqual(["//a62", []]);
  const scripts = Object.keys(files).filter((name) => name.includes("/"));
  const kept = scripts.filter((name) => output.text(name) === files[name]);
  expect(kept).toEqual(["js/sample.js", "js/demo.js", "js/unnamed.js"]);
});

test("a policy in _headers still allows the inline script whose hash it holds", async () => {
  const code = "\n  self.result = 1 + 2; // Three.\n";
  const policy = `script-src 'sha256-${createHash("sha256").update(code).digest("base64")}'`;
  const output = await mirror({
    _headers: `/*\n  Content-Security-Policy: ${policy}\n`,
    "index.html": `<!doctype html><script>${code.replaceAll("\n", "\r\n")}</script>`,
    "other.html": "<!doctype html><script>self.result = 2 + 2;</script>",
  });
  const intercept = (_, response) => void response.setHeader("content-security-policy", policy);
  const page = await openPage((await serve(output.clean().folder, { intercept })).url);
  expect(await page.evaluate(() => self.result)).toBe(3);
  expect(output.text("other.html")).toContain("2+2");
});

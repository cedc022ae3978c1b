const { openPage } = require("../../../e2e/support");
const { CliProject } = require("./run-decant");

jest.setTimeout(180_000);

/** Runs in the page. `early` gets the offsets of `<p>` that early updates have brought. */
function observe() {
  self.early = [];
  self.offsets = () => getComputedStyle(document.querySelector("p")).inset;
  addEventListener("message", ({ data }) => {
    self.isConnected ||= /^webpack(Ok|Warnings)$/.test(data.type);
    // The timer lets the runtime's own listener run first. No rebuild can be over by then.
    if (data.data?.decantCss?.patches) setTimeout(() => self.early.push(self.offsets()));
  });
}

test("a saved sheet of any kind shows before the rebuild, with no reload", async () => {
  const project = new CliProject({
    "src/index.html": `<!doctype html><title>Home</title>
      <link rel="stylesheet" href="plain.css"><link rel="stylesheet" href="css/main.scss">
      <script type="module" src="app.ts"></script><p>Text`,
    "src/plain.css": '@import "imported.css"; p { top: 1px; background: url(a.svg) }',
    "src/imported.css": "p { right: 2px }",
    "src/css/main.scss": '@use "sizes"; p { bottom: sizes.$bottom }',
    "src/css/_sizes.scss": "$bottom: 3px;",
    "src/app.ts": 'import "./of-script.css";',
    "src/of-script.css": "p { left: 4px }",
    "src/a.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  });
  const before = (page) => page.addInitScript(observe);
  const page = await openPage(await project.serve(), { before });
  await page.waitForFunction(() => self.isConnected);

  const edits = [
    [
      "plain.css",
      '@import "imported.css"; p { top: 5px; background: url(a.svg) }',
      "5px 2px 3px 4px",
    ],
    ["imported.css", "p { right: 6px }", "5px 6px 3px 4px"],
    ["css/_sizes.scss", "$bottom: 7px;", "5px 6px 7px 4px"],
    ["of-script.css", "p { left: 8px }", "5px 6px 7px 8px"],
  ];
  for (const [name, text, offsets] of edits) {
    project.write({ [`src/${name}`]: text });
    await page.waitForFunction((wanted) => self.early.includes(wanted), offsets);
    // The ordinary update replaces the patched link.
    await page.waitForFunction(() =>
      [...document.querySelectorAll("link[rel=stylesheet]")].every(
        (link) => link.sheet && !link.decantIsStale && !link.decantReplacement?.isConnected,
      ),
    );
  }
  // A reload would have emptied the list.
  expect(await page.evaluate(() => self.early)).toEqual(edits.map((edit) => edit[2]));
  expect(await page.evaluate(() => self.offsets())).toBe("5px 6px 7px 8px");
});

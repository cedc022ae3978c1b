const { setTimeout: sleep } = require("node:timers/promises");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const fc = require("fast-check");
const { openPage } = require("../../../e2e/support");
const { cssConfig } = require("./builds");
const { develop } = require("./hot-support");

const SHEETS = ["a.css", "b.css", "c.module.css", "lazy.css", "shared.css", "part.css"];

const rule = fc.constantFrom(
  ...["red", "blue", "green"].flatMap((color) => [
    `p { color: ${color} }`,
    `.one, p { border-color: ${color} }`,
    `@media screen { p { color: ${color} } }`,
    `@layer ${color} { p { outline-color: ${color} } }`,
  ]),
  ":invalid-here { top: 0 }",
  'p::after { content: "é}" }',
);
/** These change a sheet's imports, URLs or exports, and so take the ordinary path. */
const opening = fc.constantFrom(
  ...Array(6).fill(""),
  '@import "part.css";',
  '@import "shared.css" screen;',
  "p { background: url(a.svg) }",
  ".two { top: 0 }",
);
const edit = fc.record({
  file: fc.constantFrom(...SHEETS),
  opening,
  rules: fc.array(rule, { maxLength: 4 }),
  // Whether the file is saved with an error first.
  isBrokenFirst: fc.nat(7).map((number) => number === 1),
  // From the same burst of the watcher to the middle of the hot update.
  pause: fc.constantFrom(0, 2, 10, 25, 60, 150),
});

/** Runs in the page: its rules in cascade order. */
function allRules() {
  return [...document.styleSheets].flatMap((sheet) =>
    Array.from(sheet.cssRules, (each) => each.cssText),
  );
}

/** The watcher may still owe a rebuild, so the page gets some time. A stale one never catches up. */
async function expectSameRules(site, fresh) {
  const deadline = Date.now() + 15_000;
  let shown;
  let expected;
  do {
    await fresh.goto(site.url);
    await fresh.evaluate(() => self.ready.then(() => {}));
    expected = await fresh.evaluate(allRules);
    await fresh.goto("about:blank");
    await site.settled();
    shown = await site.page.evaluate(allRules);
  } while (String(shown) !== String(expected) && Date.now() < deadline);
  expect(shown).toEqual(expected);
}

test.each(["chunk", "exact"])(
  "after bursts of random edits a page has the rules of a fresh load, with order %s",
  async (order) => {
    const site = await develop(
      {
        "index.js": `import "./a.css"; import "./shared.css"; import "./c.module.css";
          self.ready = import("./lazy.js"); module.hot.accept();`,
        "lazy.js": 'import "./b.css"; import "./lazy.css";',
        "a.svg": "<svg/>",
        ...Object.fromEntries(SHEETS.map((name) => [name, ".one { top: 0 }"])),
      },
      {
        whole: cssConfig({
          plugin: { order },
          plugins: [new HtmlWebpackPlugin({ templateContent: "<!doctype html><p>text</p>" })],
        }),
      },
    );
    await site.page.evaluate(async () => {
      await self.ready;
      self.patches = 0;
      addEventListener("message", ({ data }) => data.data?.decantCss?.patches && self.patches++);
    });
    const fresh = await openPage("about:blank");
    const seed = Number(process.env.SEED ?? 19);
    const bursts = fc.sample(fc.array(edit, { minLength: 3, maxLength: 6 }), { seed, numRuns: 4 });

    for (const [index, burst] of bursts.entries()) {
      const mark = `burst-${index}`;
      // The last edit is to a sheet that is sure to be on the page. Its mark tells when all are built.
      const last = {
        ...burst[0],
        file: "lazy.css",
        rules: [...burst[0].rules, `.${mark} { top: 0 }`],
      };
      for (const { file, opening, rules, isBrokenFirst, pause } of [...burst, last]) {
        if (isBrokenFirst) site.project.write({ [file]: '@import "missing.css";' });
        await sleep(pause);
        site.project.write({ [file]: [opening, ...rules].join("\n") });
      }
      await site.page.waitForFunction(`String((${allRules})()).includes("${mark}")`);
      await expectSameRules(site, fresh);
    }
    // A reload would have lost the count.
    expect(await site.page.evaluate(() => self.patches)).toBeGreaterThan(0);
  },
);

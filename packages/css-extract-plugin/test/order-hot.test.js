const { develop } = require("./hot-support");
const { app, coloring, colorsOf, imports } = require("./order-cases");
const { exactConfig, writePage } = require("./order-tours");

test("after each hot update the page has the cascade of a reload and the same tour", async () => {
  const accepting = (names) => `${imports(names)}module.hot.accept(); export {};`;
  const sheets = { base: "0 1", a: "1 2 3", b: "2 4", c: "3 4 5", d: "0 5" };
  const files = {
    ...app("shell.js", ["", "", ""], sheets),
    "shell.js": accepting("base"),
    "route0.js": accepting("a b c"),
    "route1.js": accepting("d b"),
    "route2.js": accepting(""),
  };
  const whole = exactConfig({ mode: "development", plugins: [writePage] });
  const { page, project } = await develop(files, { whole });
  await page.evaluate(async () => {
    for (const route of [1, 2, 0]) await self.routes[route]();
    self.isSamePage = true;
  });

  /** The colours of sheets that take effect in this order. */
  function colorsFor(order) {
    const shades = Array(12).fill(0);
    for (const name of order.split(" ")) {
      for (const index of sheets[name].split(" "))
        shades[index] = Object.keys(sheets).indexOf(name) + 1;
    }
    return shades.join(" ");
  }
  async function edit(changes, order) {
    project.write(changes);
    const shown = (expected) =>
      Array.from(document.querySelectorAll("p"), (p) => /\d+/.exec(getComputedStyle(p).color)).join(
        " ",
      ) === expected;
    await page.waitForFunction(shown, colorsFor(order));
  }

  expect(await colorsOf(page)).toBe(colorsFor("base d b a c"));
  sheets.a = "1 2 3 5 6";
  await edit({ "a.css": coloring(2, sheets.a) }, "base d b a c");
  await edit({ "route0.js": accepting("c b a") }, "base d b c a");
  await edit({ "route2.js": accepting("a") }, "base d b a c");
  await edit({ "route1.js": accepting("d") }, "base d a c b");
  await edit({ "shell.js": accepting("c base") }, "c base d a b");
  await edit({ "route1.js": accepting("") }, "c base a b");
  expect(await page.evaluate(() => self.isSamePage)).toBe(true);
});

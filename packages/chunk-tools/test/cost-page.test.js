const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { ChunkCostPlugin } = require("@decant/chunk-tools");
const { openPage } = require("../../../e2e/support");
const { build } = require("./support");

const weighs = (bytes) => `log("${"x".repeat(bytes)}");`;

test("costs.html works offline: bars to scale that sort, and open into modules", async () => {
  const output = await build(
    {
      "a.js": `import "./shared.js"; import "./&lt;b'.js"; ${weighs(1000)}`,
      "b.js": weighs(4000),
      "c.js": `import "./shared.js"; ${weighs(3000)}`,
      "&lt;b'.js": weighs(500),
      "shared.js": weighs(6000),
    },
    {
      mode: "production",
      devtool: "source-map",
      entry: { a: "./a.js", b: "./b.js", c: "./c.js" },
      plugins: [new ChunkCostPlugin()],
    },
  );
  const requests = [];
  const url = pathToFileURL(path.join(output.clean().folder, "costs.html")).href;
  const before = (page) => page.on("request", (request) => requests.push(request.url()));
  const page = await openPage(url, { before, offline: true });
  const section = page.locator("#modules");
  const names = () => section.locator("summary > :first-child").allTextContents();
  const sortBy = (name) => section.getByRole("button", { name }).click().then(names);

  expect(await names()).toEqual(["./c.js", "./a.js", "./b.js"]);
  const width = async (part) =>
    (await section.locator(`summary ${part}`).first().boundingBox()).width;
  expect((await width(".soft")) / (await width(".strong"))).toBeCloseTo(2, 0);
  expect(await sortBy("Unique")).toEqual(["./b.js", "./c.js", "./a.js"]);
  expect(await sortBy("Unique")).toEqual(["./a.js", "./c.js", "./b.js"]);
  expect(await sortBy("Name")).toEqual(["./a.js", "./b.js", "./c.js"]);

  const shown = () =>
    section.locator("details > .row:not(summary):visible > :first-child").allTextContents();
  expect(await shown()).toEqual([]);
  await section.locator("summary").first().click();
  expect(await shown()).toEqual(["./shared.js", "./a.js", "./&lt;b'.js"]);
  expect([requests, page.scriptErrors]).toEqual([[url], []]);
});

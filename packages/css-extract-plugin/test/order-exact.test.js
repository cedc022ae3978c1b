const HtmlWebpackPlugin = require("html-webpack-plugin");
const { ChunkManifestPlugin } = require("@decant/chunk-tools");
const { ChunkCollector } = require("@decant/chunk-tools/server");
const { openPage, Project, serve } = require("../../../e2e/support");
const { app, colorsOf, coloring, imports } = require("./order-cases");
const { BODY, exactConfig, styleLoaderConfig, tourGuide } = require("./order-tours");

const ALL = { splitChunks: { chunks: "all", minSize: 0 } };
const TWO_ROUTE_TOURS = [
  [0, 1],
  [1, 0],
];

async function expectOracle(files, { tours = TWO_ROUTE_TOURS, oracle, ...config } = {}) {
  const project = new Project(files);
  const tour = await tourGuide(project);
  (await project.build(styleLoaderConfig(project, oracle))).clean();
  (await project.build(exactConfig(config))).clean();
  expect(await tour("dist", tours)).toEqual(await tour("oracle", tours));
}

/** Routes that share two sheets in opposite orders, and the entry's sheet. */
const CROSSED = app("base", ["base a shared b", "other b shared a"], {
  base: "0 1 2 3",
  a: "1 2",
  b: "2 3",
  shared: "1 3 4",
  other: "0 4",
});

describe("every tour has style-loader's colours", () => {
  test("where a second route imports a sheet that the first one overrides", () =>
    expectOracle(app("", ["base own", "base"], { base: "0", own: "0" })));

  test("where a route is part of another, and one loads a nested route", () =>
    expectOracle(
      {
        ...app("", ["a route1.js b", "c", "b a"], { a: "0 1", b: "0 2", c: "1 2 3", d: "0 3" }),
        "route1.js": `${imports("c")} self.routes[3] = () => import("./nested.js");`,
        "nested.js": imports("d b c a"),
      },
      {
        optimization: ALL,
        tours: [
          [0, 3, 2],
          [1, 3, 0],
          [1, 2, 3],
          [2, 0, 1],
        ],
      },
    ));

  test("where require() and an eager import() are written before an import", () =>
    expectOracle({
      ...app("", ["", ""], { eager: "0 1", g: "0 1 2", r: "0 2" }),
      "route0.js": `import(/* webpackMode: "eager" */ "./eager.css"); require("./g.css"); ${imports("r")}`,
    }));

  test.each([[[]], [["css-loader"]]])(
    "with @import, composes and layers, with the loaders %j",
    (behind) =>
      expectOracle(
        {
          ...app("", ["a one.module x y", "two.module b y x base"], { base: "0 1 2" }),
          "a.css": `@import "base.css"; ${coloring(2, "0")}`,
          "b.css": `@import "base.css"; ${coloring(3, "1")}`,
          "x.css": `@layer x { ${coloring(4, "3")} }`,
          "y.css": `@layer y { p.c3 { color: rgb(5, 0, 0) } }`,
          "kit.module.css": `.kit {} :global(.c4), :global(.c5) { color: rgb(6, 0, 0) }`,
          "one.module.css": `.one { composes: kit from "./kit.module.css" } :global(.c4) { color: rgb(7, 0, 0) }`,
          "two.module.css": `.two { composes: kit from "./kit.module.css" } :global(.c5) { color: rgb(8, 0, 0) }`,
        },
        { behind },
      ),
  );

  test("where an @import stays for the browser", () =>
    expectOracle({
      ...app("a b", ["", ""], { a: "0" }),
      "b.css": '/* webpackIgnore: true */ @import url("data:text/css,.c0{color:rgb(9,0,0)}");',
    }));

  test.each([
    ["as ES modules", { output: { module: true }, experiments: { outputModule: true } }],
    ["with an `insert` selector", { options: { insert: "script" } }],
    [
      "through html-webpack-plugin, with its hash in the URLs",
      {
        entry: { first: "./first.js", main: "./index.js" },
        plugins: [new HtmlWebpackPlugin({ templateContent: BODY, hash: true })],
        optimization: { ...ALL, runtimeChunk: "single" },
        oracle: { entry: ["./first.js", "./index.js"] },
      },
    ],
  ])("%s", (_, config) =>
    expectOracle({ ...CROSSED, "first.js": imports("a base other") }, config),
  );

  test("with hints, which have no effect until the import", () =>
    expectOracle(
      {
        ...CROSSED,
        "index.js": `self.routes = [
          () => import(/* webpackPrefetch: true */ "./route0.js"), () => import("./parent.js")];`,
        "parent.js": 'self.routes[2] = () => import(/* webpackPreload: true */ "./route1.js");',
      },
      {
        tours: [
          [1, 0, 2],
          [1, 2, 0],
        ],
      },
    ));
});

describe("concurrent imports", () => {
  /** Opens a build of CROSSED, and holds each request that `isHeld` picks until `release()`. */
  async function openHolding(isHeld) {
    const project = new Project(CROSSED);
    (await project.build(styleLoaderConfig(project))).clean();
    const names = { chunkFilename: "[id].css" };
    const config = exactConfig({ options: names, optimization: { chunkIds: "named" } });
    const { folder } = (await project.build(config)).clean();
    const oracle = await (await tourGuide(project))("oracle", TWO_ROUTE_TOURS);
    const page = await openPage((await serve(folder)).url);
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route(
      (url) => isHeld(url.pathname),
      (route) => released.then(() => route.continue()),
    );
    const start = (...routes) =>
      page.evaluate(
        (all) => all.forEach((route) => (self[`load${route}`] = self.routes[route]())),
        routes,
      );
    const finish = async (route) => {
      await page.evaluate((name) => self[name].then(() => {}), `load${route}`);
      return colorsOf(page);
    };
    return { page, oracle, release, start, finish };
  }

  test("take effect in the order in which their scripts arrive", async () => {
    const { oracle, release, start, finish } = await openHolding((path) =>
      /route0.*\.js/.test(path),
    );
    await start(0, 1);
    expect(await finish(1)).toBe(oracle[1][1]);
    release();
    expect(await finish(0)).toBe(oracle[1][2]);
  });

  test("keep that order when the first one's CSS comes late", async () => {
    const { page, oracle, release, start, finish } = await openHolding((path) =>
      /other.*\.css/.test(path),
    );
    const arrival = page.waitForFunction(() => self.webpackChunk?.length > 0);
    await start(1);
    await arrival;
    await start(0);
    await page.waitForFunction(() => self.webpackChunk.length > 1);
    expect(await colorsOf(page)).toBe(oracle[1][0]);
    release();
    expect(await finish(0)).toBe(oracle[1][2]);
  });

  test("do not wait for ever for another's CSS", async () => {
    const { oracle, release, start, finish } = await openHolding((path) =>
      /other.*\.css/.test(path),
    );
    await start(1, 0);
    expect(await finish(0)).toBe(oracle[0][1]);
    release();
    expect(await finish(1)).toBe(oracle[0][2]);
  });
});

test("an import that fails leaves no styles, and its next attempt comes last", async () => {
  const project = new Project(CROSSED);
  (await project.build(styleLoaderConfig(project))).clean();
  const [oracle] = await (await tourGuide(project))("oracle", TWO_ROUTE_TOURS);
  const { folder } = await project.build(exactConfig({ optimization: { chunkIds: "named" } }));
  let isDown = true;
  const intercept = (request, response) => {
    // The links must work with no help from the cache.
    response.setHeader("cache-control", "no-store");
    return isDown && /other.*\.css/.test(request.url) && response.writeHead(503).end();
  };
  const page = await openPage((await serve(folder, { intercept })).url);
  const visit = (route) =>
    page.evaluate(
      (index) =>
        self.routes[index]().then(
          () => "loaded",
          ({ code }) => code,
        ),
      route,
    );
  expect([await visit(1), await colorsOf(page)]).toEqual(["CSS_CHUNK_LOAD_FAILED", oracle[0]]);
  expect([await visit(0), await colorsOf(page)]).toEqual(["loaded", oracle[1]]);
  isDown = false;
  expect([await visit(1), await colorsOf(page)]).toEqual(["loaded", oracle[2]]);
  expect(page.scriptErrors).toEqual([]);
});

test("ChunkCollector links a route's files in order, and the runtime goes on from there", async () => {
  const project = new Project(CROSSED);
  const tour = await tourGuide(project);
  (await project.build(styleLoaderConfig(project))).clean();
  const [, visited] = await tour("oracle", TWO_ROUTE_TOURS);
  const output = await project.build(
    exactConfig({ output: { publicPath: "/dist/" }, plugins: [new ChunkManifestPlugin()] }),
  );
  const collector = new ChunkCollector(JSON.parse(output.clean().text("chunks.json")));
  collector.addEntry("main").addChunksFrom("index.js", "./route1.js");
  project.write({ "dist/index.html": collector.getLinkTags() + collector.getScriptTags() + BODY });
  expect(await tour("dist", [[1, 0]])).toEqual([[visited[1], visited[1], visited[2]]]);
});

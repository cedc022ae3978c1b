// A lazy route never runs unstyled and never waits for ever, whatever the server does.
const fs = require("node:fs");
const path = require("node:path");
const fc = require("fast-check");
const { openPage, Project, serve } = require("../../../e2e/support");
const { cssConfig } = require("./builds");

const APP_PAGE = "<!doctype html><style>a { top: 0 } b { top: 0 }</style><p>The app's page</p>";
const FAILED = { code: "CSS_CHUNK_LOAD_FAILED" };

const FAULTS = {
  none: (response, send) => send(),
  slow: (response, send) => setTimeout(send, 120),
  hang() {},
  unavailable: (response) => response.writeHead(503, { "content-type": "text/html" }).end("Busy"),
  page: (response) =>
    response
      .writeHead(200, { "content-type": "text/html", "cache-control": "max-age=600" })
      .end(APP_PAGE),
  cut(response) {
    response.writeHead(200, { "content-type": "text/css", "content-length": 999 });
    response.write("/* ", () => response.destroy());
  },
};

/** Routes that tell, as they run, whether their sheets are in effect. `{ a: "x y" }` imports two. */
function app(routes, prefix = "") {
  const files = {
    "index.js": `(self.apps ??= []).push({ ${Object.keys(routes).map(
      (name) => `${name}: () => import(/* webpackChunkName: "${name}" */ "./${name}.js")
        .then(({ isStyled }) => isStyled ? "styled" : "unstyled", ({ code, type }) => ({ code, type }))`,
    )} });`,
  };
  for (const [name, list] of Object.entries(routes)) {
    const sheets = list.split(" ");
    files[`${name}.js`] = `${sheets.map((sheet) => `import "./${sheet}.css";`).join("")}
      const style = getComputedStyle(document.querySelector("p"));
      export const isStyled = ${JSON.stringify(sheets)}.every((sheet) => style.getPropertyValue("--${prefix}" + sheet));`;
    for (const sheet of sheets)
      files[`${sheet}.css`] = `p { --${prefix}${sheet}: 1; --last: ${sheet} }`;
  }
  return files;
}

const scriptsOf = (...names) => names.map((name) => `<script src="${name}.js"></script>`).join("");
const pageWith = (...names) => `<!doctype html><p>text</p>${scriptsOf(...names)}`;

/** `faultOf(path)` names a fault for each request for CSS, or gives a promise that holds it back. */
async function open(folder, html, faultOf) {
  fs.writeFileSync(path.join(folder, "index.html"), html);
  const requests = [];
  function intercept(request, response) {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    if (!pathname.endsWith(".css")) return false;
    requests.push(pathname);
    const send = () =>
      response
        .writeHead(200, { "content-type": "text/css", "cache-control": "no-store" })
        .end(fs.readFileSync(path.join(folder, pathname)));
    Promise.resolve(faultOf(pathname)).then((fault) => FAULTS[fault ?? "none"](response, send));
    return true;
  }
  const page = await openPage((await serve(folder, { intercept })).url);
  const go = (route, index = 0) =>
    page.evaluate((it) => self.apps[it.index][it.route](), { route, index });
  return { page, go, requests };
}

const build = async (files, settings) =>
  (await new Project(files).build(cssConfig(settings))).clean().folder;
const inTurn =
  (...faults) =>
  () =>
    faults.shift();
const countLinks = (page) => page.$$eval("link", (links) => links.length);
const TWO_RUNTIMES = { entry: { one: "./index.js", two: "./index.js" } };

describe.each(["chunk", "exact"])("with order %s", (order) => {
  test("a request that hangs ends at output.chunkLoadTimeout, and the next import asks anew", async () => {
    const folder = await build(app({ a: "a" }), {
      plugin: { order },
      output: { chunkLoadTimeout: 1000 },
    });
    const site = await open(folder, pageWith("a", "main"), inTurn("hang"));
    expect(await site.go("a")).toEqual({ ...FAILED, type: "timeout" });
    expect(await site.go("a")).toBe("styled");
    expect(site.requests).toHaveLength(2);
  });

  test.each([
    ["a page", pageWith("main")],
    ["a page with no doctype", `<p>text</p>${scriptsOf("main")}`],
    [
      "a page that times no more requests",
      `${pageWith("main")}<script>performance.setResourceTimingBufferSize(0)</script>`,
    ],
  ])(
    "HTML in the place of a sheet fails the import, and the next one loads it: %s",
    async (_, html) => {
      const site = await open(
        await build(app({ a: "a" }), { plugin: { order } }),
        html,
        inTurn("page"),
      );
      expect(await site.go("a")).toEqual({ ...FAILED, type: "content-type" });
      expect(await site.go("a")).toBe("styled");
    },
  );

  test("two runtimes that import a route at once both wait for its sheet", async () => {
    const folder = await build(app({ a: "a" }), { plugin: { order }, ...TWO_RUNTIMES });
    const site = await open(folder, pageWith("a", "one", "two"), () => "slow");
    const outcomes = await site.page.evaluate(() => Promise.all(self.apps.map(({ a }) => a())));
    expect(outcomes).toEqual(["styled", "styled"]);
    if (order === "chunk") expect(await countLinks(site.page)).toBe(1);
  });

  test("a server's link that failed is made up for, in its place", async () => {
    const html = `<!doctype html><link rel="stylesheet" href="a.css"><p>text</p>${scriptsOf("main")}`;
    let fault = "unavailable";
    const site = await open(await build(app({ a: "a" }), { plugin: { order } }), html, () => fault);
    fault = "none";
    expect(await site.go("a")).toBe("styled");
    expect(await site.page.$$eval("link + link", (links) => links.length)).toBe(1);
  });

  test("another build's file of the same name does not pass for the route's", async () => {
    const project = new Project(app({ a: "a" }));
    const { folder } = (
      await project.build(cssConfig({ plugin: { order }, output: { publicPath: "" } }))
    ).clean();
    const output = { path: path.join(folder, "other"), uniqueName: "other" };
    (
      await new Project(app({ a: "a" }, "other")).build(cssConfig({ plugin: { order }, output }))
    ).clean();
    const site = await open(folder, pageWith("main", "other/main"), () => {});
    expect([await site.go("a", 0), await site.go("a", 1)]).toEqual(["styled", "styled"]);
  });

  test("an empty sheet is no failure", async () => {
    const folder = await build(
      { ...app({ a: "a" }), "a.css": "/* none */" },
      { plugin: { order } },
    );
    const html = '<link rel="stylesheet" href="a.css">';
    for (const head of ["", html]) {
      const site = await open(folder, pageWith("main").replace("<p>", `${head}<p>`), () => {});
      expect(await site.go("a")).toBe("unstyled");
      expect(await countLinks(site.page)).toBe(1);
    }
  });

  test("under random faults, each import is styled or fails, and all get through in the end", async () => {
    const routes = { a: "a shared", b: "shared b", c: "c other", d: "other shared d" };
    const folder = await build(app(routes), {
      ...TWO_RUNTIMES,
      plugin: { order, retry: { attempts: 2, delay: 10, timeout: 400 } },
      optimization: { splitChunks: { minSize: 0 } },
    });
    const visit = fc.record({
      index: fc.nat(1),
      route: fc.constantFrom(...Object.keys(routes)),
      wait: fc.nat(150),
    });
    const runs = fc.record({
      faults: fc.array(fc.constantFrom(...Object.keys(FAULTS)), { minLength: 8, maxLength: 12 }),
      visits: fc.array(visit, { minLength: 6, maxLength: 8 }),
    });
    const seed = Number(process.env.SEED ?? 26);
    for (const { faults, visits } of fc.sample(runs, { seed, numRuns: 4 })) {
      // A browser opens only six connections to a host, and a hanging request keeps one.
      let hangs = 0;
      const kept = faults.filter((fault) => fault !== "hang" || ++hangs <= 3);
      const site = await open(folder, pageWith("one", "two"), inTurn(...kept));
      const outcomes = await site.page.evaluate(
        (all) =>
          Promise.all(
            all.map(async ({ index, route, wait }) => {
              await new Promise((resolve) => setTimeout(resolve, wait));
              let outcome;
              do outcome = await self.apps[index][route]();
              while (outcome.code === "CSS_CHUNK_LOAD_FAILED");
              return outcome;
            }),
          ),
        visits,
      );
      expect(outcomes).toEqual(visits.map(() => "styled"));
    }
  });
});

test("a link that is made again and hangs holds up no other import, and still ends up last", async () => {
  const folder = await build(app({ a: "a", b: "b", c: "c" }), { plugin: { order: "exact" } });
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const answers = inTurn("none", held);
  const site = await open(folder, pageWith("b", "c", "main"), (file) =>
    file === "/a.css" ? answers() : "none",
  );
  // The script of a comes last, so b overtakes it.
  await site.page.evaluate(() => {
    const { appendChild } = document.head;
    document.head.appendChild = (tag) =>
      tag.src ? (self.late = tag) : appendChild.call(document.head, tag);
    self.first = self.apps[0].a();
  });
  expect(await site.go("b")).toBe("styled");
  await site.page.evaluate(() => document.head.append(self.late));
  await site.page.waitForFunction(() =>
    document.querySelector('[href$="b.css"] ~ [href$="a.css"]'),
  );
  expect(await site.go("c")).toBe("styled");
  // Firefox has kept the file from the first request, so there a has run by now.
  const last = site.requests.filter((file) => file === "/a.css").length > 1 ? "a" : "c";
  release();
  expect(await site.page.evaluate(() => self.first)).toBe("styled");
  expect(await site.page.$eval("p", (p) => getComputedStyle(p).getPropertyValue("--last"))).toBe(
    last,
  );
});

const {
  AgedProject,
  openPage,
  Project,
  serveWithDevServer,
  siteConfig,
} = require("../../../e2e/support");

const html = (head = "") =>
  `<!doctype html><head><link rel="stylesheet" href="a.css">${head}</head><p>One</p>
  <script src="c.js"></script><script type="module" src="m.js"></script>`;
const hotModule = (word) => `self.word = "${word}"; import.meta.webpackHot.accept();`;

async function develop(name = "index.html", { files, plugin, loader } = {}) {
  const project = new AgedProject({
    "src/index.html": html(),
    "src/docs/plain.html": "<!doctype html><p>One</p>",
    "src/a.css": "p { top: 1px }",
    "src/c.js": "var classic = 1",
    "src/m.js": hotModule("one"),
    ...files,
  });
  const compiler = project.compiler(
    siteConfig(
      { output: { clean: true }, infrastructureLogging: { level: "none" } },
      { pages: "src", ...plugin },
      loader,
    ),
  );
  const url = await serveWithDevServer(compiler);
  const page = await openPage(url + name, {
    before: (page) =>
      void (page.connected = page
        .waitForEvent("websocket")
        .then((socket) => socket.waitForEvent("framereceived"))),
  });
  await page.connected;
  const edit = async (files, condition) => {
    Project.prototype.write.call(project, files);
    await page.waitForFunction(condition);
  };
  return { edit, page, url };
}

const top = (value) =>
  `[...document.querySelectorAll("p")].some((p) => getComputedStyle(p).top === "${value}")`;

test("CSS and a module that accepts are hot; a classic script and the HTML reload", async () => {
  const { edit, page } = await develop();
  await page.evaluate("self.stayed = true");
  await edit({ "src/a.css": "p { top: 2px }" }, top("2px"));
  await edit({ "src/m.js": hotModule("two") }, 'self.word === "two"');
  await edit(
    { "src/docs/plain.html": "<!doctype html>Other", "src/a.css": "p { top: 3px }" },
    top("3px"),
  );
  expect(await page.evaluate("self.stayed")).toBe(true);
  await edit({ "src/c.js": "var classic = 2" }, "self.classic === 2");
  await edit(
    { "src/index.html": html().replace("One", "Two") },
    'document.body?.innerText === "Two"',
  );
  expect(page.scriptErrors).toEqual([]);
});

test("tags and pages come and go with no restart", async () => {
  const { edit, url } = await develop();
  const added = '<link rel="stylesheet" href="b.css">';
  await edit({ "src/index.html": html(added), "src/b.css": "p { top: 5px }" }, top("5px"));
  await edit({ "src/index.html": html() }, top("1px"));
  const status = async () => (await fetch(`${url}docs/new.html`)).status;
  await edit({ "src/docs/new.html": "<p>New", "src/a.css": "p { top: 6px }" }, top("6px"));
  expect(await status()).toBe(200);
  await edit({ "src/docs/new.html": null, "src/a.css": "p { top: 7px }" }, top("7px"));
  expect(await status()).toBe(404);
});

test("an error shows in the overlay of a page with no script, and goes when mended", async () => {
  const { edit } = await develop("docs/plain.html");
  const overlay = 'document.querySelector("#webpack-dev-server-client-overlay")';
  await edit(
    { "src/docs/plain.html": '<!doctype html><img src="gone.svg">' },
    `${overlay}?.contentDocument.body.innerText.includes("DECANT_FILE_NOT_FOUND: src/docs/plain.html:1:26")`,
  );
  await expect(
    edit(
      { "src/docs/gone.svg": "<svg/>" },
      `!${overlay} && /^http.*\\/gone.\\w{8}.svg/.test(document.images[0]?.src)`,
    ),
  ).resolves.toBeUndefined();
});

test("a linked page that fails shows in the overlay, and is served once mended", async () => {
  const preprocessor = (text) => {
    if (text.includes("{{")) throw new Error("bad template");
    return text;
  };
  const { edit, url } = await develop("index.html", {
    files: { "src/index.html": '<!doctype html><a href="docs/plain.html"></a>' },
    plugin: { pages: "src/index.html" },
    loader: { preprocessor },
  });
  const overlay = 'document.querySelector("#webpack-dev-server-client-overlay")';
  const served = async () => (await fetch(`${url}docs/plain.html`)).text();
  await edit(
    { "src/docs/plain.html": "<!doctype html>{{" },
    `${overlay}?.contentDocument.body.innerText.includes("bad template")`,
  );
  expect(await served()).not.toContain("{{");
  await edit({ "src/docs/plain.html": "<!doctype html>Mended" }, `!${overlay}`);
  expect(await served()).toContain("Mended");
});

test("under mirror, CSS is hot, other files reload the page, and a large one is served", async () => {
  const module = (word) => `self.word = "${word}" + await (await fetch("data.txt")).text();`;
  const video = Buffer.alloc(5 * 2 ** 20, 7);
  const { edit, page, url } = await develop("index.html", {
    files: { "src/m.js": module("one"), "src/data.txt": " A", "src/a.mp4": video },
    plugin: { mirror: true },
  });
  await page.evaluate("self.stayed = true");
  await edit({ "src/a.css": "p { top: 2px }" }, top("2px"));
  expect(await page.evaluate("self.stayed")).toBe(true);
  await edit({ "src/m.js": module("two") }, 'self.word === "two A"');
  await edit({ "src/data.txt": " B" }, 'self.word === "two B"');
  const response = await fetch(`${url}a.mp4`, { headers: { range: "bytes=1-3" } });
  expect([...new Uint8Array(await response.arrayBuffer())]).toEqual([7, 7, 7]);
});

test("editing one page of 200 builds and writes that page alone", async () => {
  const files = { "a.css": "a{top:0}", "m.js": "self.m = 1", "c.js": "var c" };
  for (let number = 0; number < 200; number++) files[`${number}.html`] = html();
  const project = new AgedProject(files);
  const watcher = await project.watch(siteConfig({}, { pages: "*.html" }));
  const { compilation } = (await watcher.edit({ "7.html": html().replace("One", "Two") })).clean()
    .stats;
  const built = [...compilation.modules].filter((module) => compilation.builtModules.has(module));
  expect(built.map(({ resource }) => resource)).toEqual([project.path("7.html")]);
  expect([...compilation.emittedAssets]).toEqual(["7.html"]);
});

test("an edit in a folder of pages resolves no other file again, and plugins hear all of it", async () => {
  const project = new AgedProject({
    "src/index.html": html(),
    "src/a.css": "a{top:0}",
    "src/m.js": "self.m = 1",
    "src/c.js": "var c",
  });
  const resolved = new Set();
  let reported;
  const observe = (compiler) => {
    // Any sooner, and webpack would leave this resolver out of its cache.
    compiler.hooks.afterResolvers.tap("test", () => {
      compiler.resolverFactory.hooks.resolver.for("normal").tap("test", ({ hooks }) => {
        hooks.resolved.tap({ name: "test", stage: -1 }, ({ path }) => void resolved.add(path));
      });
    });
    compiler.hooks.finishMake.tap("test", () => void (reported = compiler.modifiedFiles));
  };
  const watcher = await project.watch(
    siteConfig({ cache: true, plugins: [observe] }, { pages: "src" }),
  );
  expect(resolved).toContain(project.path("src/m.js"));
  resolved.clear();
  (await watcher.edit({ "src/a.css": "a{top:1px}" })).clean();
  expect([...resolved]).toEqual([project.path("src/a.css")]);
  expect([...reported].sort()).toEqual([project.path("src"), project.path("src/a.css")]);
});

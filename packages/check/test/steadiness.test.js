const { CannotCheck, renderReport } = require("@decant/check");
const { openPage, Project, serve } = require("../../../e2e/support");
const { sampleOf } = require("../dist/sample");
const { Site } = require("../dist/site");
const { checkFiles, findingsIn, HEAD, photo } = require("./check-folders");

jest.setTimeout(180_000);

test("time, chance, animation, storage and what fails on both sides are no findings", async () => {
  const source = {
    "moving.html": `${HEAD}<style>@keyframes turn { to { rotate: 1turn } }
      div { width: 50px; height: 50px; background: red; animation: turn 0.7s infinite }</style>
      <div></div><input autofocus><p id="a"></p><p id="b"></p><canvas id="c"></canvas>
      <script>a.textContent = [new Date().toISOString(), Math.random(), crypto.randomUUID(), performance.now() | 0];
        let ticks = 0; setInterval(() => (b.textContent = ++ticks), 30);
        requestAnimationFrame(function draw(time) { c.getContext("2d").fillRect(time / 40, 0, 1, 99); requestAnimationFrame(draw) });
        a.append(localStorage.visits = Number(localStorage.visits ?? 0) + 1, document.cookie += "x");</script>`,
    "broken.html": `${HEAD}<img src="gone.png"><script src="https://cdn.example/a.js"></script><script src="a.js"></script>`,
    "a.js": "const total = 1; total();",
  };
  const result = await checkFiles(source, { "a.js": "const t=1;t()" });
  expect([result.ok, findingsIn(result)]).toEqual([true, []]);
});

test("a page with a second state is no finding, but a difference beside it is", async () => {
  // The first three comparisons all happen to show the source in one state and the output in the other.
  const counts = {};
  const intercept = ({ url }, response) => {
    const count = (counts[url] = (counts[url] ?? 0) + 1);
    response
      .writeHead(200, { "access-control-allow-origin": "*" })
      .end(count <= 6 && count % 2 ? "A" : "B");
    return true;
  };
  const { url } = await serve(new Project().root, { intercept });
  const page = (price) => `${HEAD}<p id="state"></p><p id="price">${price}</p>
    <script>fetch("${url}" + innerWidth).then((it) => it.text()).then((it) => (state.textContent = it))</script>`;
  const result = await checkFiles({ "index.html": page(1) }, { "index.html": page(2) });
  expect(findingsIn(result).map(({ selector }) => selector)).toEqual(["#price"]);
});

test("a page that hangs is a finding or a skip, and the others are still checked", async () => {
  const hang = `${HEAD}<script>for (;;);</script>`;
  const source = { "a.html": hang, "b.html": HEAD, "c.html": `${HEAD}<script>alert(1)</script>C` };
  const { pages } = await checkFiles(source, { "b.html": hang }, { timeout: 4000 });
  expect(pages).toMatchObject([
    { findings: [], skipped: expect.stringContaining("The source hangs") },
    { findings: [{ kind: "page", message: expect.stringContaining("hangs") }] },
    {
      findings: [],
      skipped: undefined,
      costs: { phone: { output: { bytes: expect.any(Number) } } },
    },
  ]);
});

test("other hosts are blocked, unless it is online", async () => {
  const server = await serve(new Project({ "a.js": "" }).root);
  // To the browser, this name of the test's own server is another host.
  const url = server.url.replace("127.0.0.1", "localhost");
  const files = { "index.html": `${HEAD}<script src="${url}a.js"></script>` };
  await checkFiles(files);
  expect(server.requests).toEqual([]);
  await checkFiles(files, {}, { online: true });
  expect(server.requests).toContain("/a.js");
});

test("a first visit counts gzipped text, and no image that waits for scrolling", async () => {
  const page = (more) =>
    `${HEAD}<p style="height: 9000px">Tea<!--${" ".repeat(50_000)}--></p><img src="a.jpg" width="650" height="350" ${more}>`;
  const result = await checkFiles(
    { "index.html": page(""), "a.jpg": photo(0) },
    { "index.html": page('loading="lazy"') },
  );
  const { source, output } = result.pages[0].costs.phone;
  expect(result.ok).toBe(true);
  expect(output.bytes).toBeLessThan(500);
  expect(source.bytes - photo(0).length).toBeGreaterThan(100);
  expect(source.lcp).toBeGreaterThan(0);
});

test("the report needs no other file, marks the place, and keeps the site's text as text", async () => {
  const page = (text) => `${HEAD}<p id="'&quot;><b>">${text}`;
  const name = "<i>&amp.html";
  const result = await checkFiles(
    { [name]: page("a") },
    { [name]: page("&lt;script>alert(1)&lt;/script>") },
    { pictures: true },
  );
  const server = await serve(new Project({ "index.html": renderReport(result) }).root);
  const report = await openPage(server.url);
  expect(await report.innerText("summary")).toBe(`differs ${name}`);
  expect(await report.innerText("li")).toContain("<script>alert(1)</script>");
  expect(await report.$$eval("img", (all) => all.map((it) => it.naturalWidth))).toEqual([
    390, 390, 1280, 1280,
  ]);
  expect(await report.locator("figure i").count()).toBe(4);
  expect(server.requests.filter((url) => url !== "/favicon.ico")).toEqual(["/"]);
});

test("of thousands of pages it takes some of each template, the rarest too", () => {
  const files = { "index.html": "<main>", "rare.html": '<link href="rare.css"><main>' };
  for (let index = 0; index < 1000; index++) {
    files[`posts/${index}.html`] = `<article>${"word ".repeat(index)}`;
    files[`tags/${index}.html`] = `<nav class="tags tag-${index}">`;
  }
  const { taken, sample } = sampleOf(
    Object.keys(files),
    new Site([new Project(files).root], ["/"]),
  );
  expect(sample).toEqual({ pages: 2002, templates: 4, templatesTaken: 4 });
  expect(taken).toHaveLength(12);
  expect(taken).toEqual(
    expect.arrayContaining(["index.html", "rare.html", "posts/0.html", "posts/999.html"]),
  );
});

test("a program that is no browser is an error, and no verdict", async () => {
  await expect(checkFiles({ "index.html": "" }, {}, { browser: process.execPath })).rejects.toThrow(
    CannotCheck,
  );
});

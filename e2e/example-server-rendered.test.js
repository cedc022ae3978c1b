const config = require("../examples/server-rendered/webpack.config");
const { createHandler } = require("../examples/server-rendered/server");
const { computedStyle, openPage, Project, serve } = require("./support");

const PAGES = [
  ["/", "timer", "rgb(122, 31, 61)"],
  ["/glasses", "glasses", "rgb(240, 214, 160)"],
];

let output;
beforeAll(async () => {
  const project = new Project();
  const elsewhere = { ...config.output, path: project.path("dist") };
  output = (await project.build({ ...config, output: elsewhere })).clean();
});

async function open(path, options) {
  const handler = createHandler(output.folder);
  const intercept = (request, response) => (handler(request, response), true);
  const { url, requests } = await serve(output.folder, { intercept });
  // With no cache, a second fetch of a file reaches the server.
  const before = (page) => page.route("**/*", (route) => route.continue());
  const page = await openPage(new URL(path, url).href, { before, ...options });
  const fetched = () =>
    requests
      .filter((request) => request.startsWith("/static/"))
      .map((request) => request.replace(/^\/static\/(\w+)\.\w+/, "$1"))
      .sort();
  return { page, fetched };
}

const filesOf = (...names) =>
  ["runtime.js", ...names.flatMap((n) => [`${n}.css`, `${n}.js`])].sort();

test.each(PAGES)("%s is styled before any script runs", async (path, name, color) => {
  const { page } = await open(path, { javaScriptEnabled: false });
  expect(await computedStyle(page, `.${name}`, "background-color")).toBe(color);
});

test.each(PAGES)("%s starts with no file fetched late or twice", async (path, name) => {
  const { page, fetched } = await open(path);
  await page.waitForSelector("main[data-started]");
  expect(fetched()).toEqual(filesOf("main", name));
  // These are the server's tags: the runtime added none of its own.
  const tags = await page.$$eval("script, [rel=stylesheet]", (all) => all.map((tag) => tag.nonce));
  expect(tags).toEqual(Array(5).fill(expect.stringMatching(/==$/)));
  expect([page.failures, page.scriptErrors]).toEqual([[], []]);
});

test("the other route loads on demand, and going back loads nothing", async () => {
  const { page, fetched } = await open("/");
  await page.waitForSelector("main[data-started]");
  await page.click("text=Glasses");
  await page.fill("input", "3");
  expect(await page.textContent("output")).toBe("15");
  expect(await computedStyle(page, ".glasses", "background-color")).toBe(PAGES[1][2]);
  await page.goBack();
  await page.click("text=Ten more");
  expect(await page.textContent("output")).toBe("40");
  expect(fetched()).toEqual(filesOf("main", "timer", "glasses"));
});

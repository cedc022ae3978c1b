const config = require("../examples/site/webpack.config");
const { computedStyle, openPage, Project, serve } = require("./support");

const PAGES = ["afterwards.html", "guide/pouring.html", "index.html", "vessels.html"];

let output;
beforeAll(async () => {
  const project = new Project();
  const elsewhere = { ...config.output, path: project.path("dist") };
  output = (await project.build({ ...config, output: elsewhere })).clean();
});

/** From a subfolder of the server, where only relative URLs work. */
async function open(name, options) {
  const { url, requests } = await serve(output.folder, { prefix: "/some/where/" });
  return { page: await openPage(url + name, options), requests };
}

test("pages keep their places, and every other file has a content hash", () => {
  const others = output.names.filter((name) => ![...PAGES, "404.html"].includes(name));
  expect(output.names).toEqual(expect.arrayContaining(PAGES));
  expect(others.filter((name) => !/[\da-f]{8}/.test(name))).toEqual([]);
  expect(output.text("index.html")).not.toMatch(/\n\s+</);
});

test.each(PAGES)(
  "%s has its styles, font and images, and its links lead to pages",
  async (name) => {
    const { page } = await open(name);
    expect(await computedStyle(page, "body", "background-color")).toBe("rgb(251, 246, 238)");
    const found = await page.evaluate(async () => ({
      fonts: Array.from(await document.fonts.ready, (font) => `${font.family} ${font.status}`),
      broken: [...document.images]
        .filter((image) => image.naturalWidth === 0)
        .map(({ src }) => src),
      links: await Promise.all(
        Array.from(document.links, async (a) => (await (await fetch(a)).blob()).type),
      ),
    }));
    const current = await page.$eval("header [aria-current]", (link) => link.href);
    expect(current).toBe(page.url());
    expect(await page.textContent("footer")).toContain("An example site");
    expect(found.fonts).toEqual(["Fraunces loaded"]);
    expect(found.broken).toEqual([]);
    expect(new Set(found.links)).toEqual(new Set(["text/html"]));
    expect([page.failures, page.scriptErrors]).toEqual([[], []]);
  },
);

test.each([
  [1, 480],
  [2, 960],
])("at %d device pixels to one, srcset gives the picture that is %d wide", async (scale, width) => {
  const { page } = await open("guide/pouring.html", { deviceScaleFactor: scale });
  const chosen = await page.$eval("img", async (image) => {
    const bitmap = await createImageBitmap(await (await fetch(image.currentSrc)).blob());
    return bitmap.width;
  });
  expect(chosen).toBe(width);
});

test("the planner comes on demand, with its own stylesheet", async () => {
  const { page, requests } = await open("index.html");
  const fetched = () =>
    requests.filter((url) => url.includes("planner")).map((url) => url.split(".").pop());
  expect(fetched()).toEqual([]);
  await page.click("text=Plan a pour");
  await page.selectOption(".planner select", "Mature red");
  await page.fill(".planner input", "00:10");
  expect(await page.textContent(".planner output")).toBe("23:40");
  expect(await computedStyle(page, ".planner", "background-color")).toBe("rgb(122, 31, 61)");
  expect(fetched().sort()).toEqual(["css", "js"]);
  expect([page.failures, page.scriptErrors]).toEqual([[], []]);
});

test("the 404 page has its styles and its header's links at any depth", async () => {
  const intercept = (request, response) =>
    request.url === "/blog/gone/" &&
    response.writeHead(200, { "content-type": "text/html" }).end(output.text("404.html"));
  const { url } = await serve(output.folder, { intercept });
  const page = await openPage(`${url}blog/gone/`);
  expect(await computedStyle(page, "body", "background-color")).toBe("rgb(251, 246, 238)");
  expect(await page.$eval("nav a:last-child", (link) => link.href)).toBe(`${url}vessels.html`);
  expect([page.failures, page.scriptErrors]).toEqual([[], []]);
});

const fs = require("node:fs");
const { openPage } = require("../../../e2e/support");
const { CliProject } = require("./run-decant");

jest.setTimeout(180_000);

const titled = (title, body = "") => `<!doctype html><title>${title}</title>${body}`;

test.each([
  ["/", []],
  ["/repo/", ["--site-url", "https://example.com/repo"]],
])("under %s it answers as a static host does, and follows edits", async (base, options) => {
  const project = new CliProject({
    "src/index.html": titled("Home", '<link rel="stylesheet" href="/a.css"><p>Text'),
    "src/a.css": "p { top: 1px }",
    "src/café.html": titled("Café"),
    "src/docs/index.html": titled("Docs"),
    "src/404.html": titled("Lost"),
    "src/.env": "KEY=1",
    "public/data.json": "[]",
  });
  const url = await project.serve(...options);
  const get = async (name) => {
    const response = await fetch(new URL(name, url));
    const text = await response.text();
    return [
      response.status,
      new URL(response.url).pathname,
      /<title>(.*?)</.exec(text)?.[1] ?? text,
    ];
  };
  expect(await Promise.all(["/", "café?a", "docs", "data.json", "a/b/", ".env"].map(get))).toEqual([
    [200, base, "Home"],
    [200, `${base}caf%C3%A9`, "Café"],
    [200, `${base}docs/`, "Docs"],
    [200, `${base}data.json`, "[]"],
    [404, `${base}a/b/`, "Lost"],
    [404, `${base}.env`, "Lost"],
  ]);

  const page = await openPage(url);
  project.write({ "src/a.css": "p { top: 2px }" });
  await page.waitForFunction(() => getComputedStyle(document.querySelector("p")).top === "2px");
  expect(fs.readdirSync(project.root)).toEqual(["public", "src"]);

  const second = await project.decant("serve", "--port", new URL(url).port);
  expect([second.status, second.stderr]).toEqual([2, expect.stringContaining("is in use")]);
});

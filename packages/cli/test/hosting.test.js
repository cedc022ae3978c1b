const { once } = require("node:events");
const http = require("node:http");
const { WebSocketServer } = require("ws");
const { computedStyle, onCleanup, openPage, serve } = require("../../../e2e/support");
const { OPTIONS } = require("../dist/options");
const { CliProject } = require("./run-decant");

jest.setTimeout(180_000);

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';
const APP = {
  "package.json": "{}",
  "src/index.html": `<!doctype html><title>App</title><link rel="stylesheet" href="/a.scss">
    <script type="module" src="/a.ts"></script><p>Text</p>`,
  "src/about.html": "<!doctype html><title>About</title>",
  "src/a.scss": "$top: 1px; p { top: $top }",
  "src/a.ts": 'import("./late");',
  "src/late.ts": 'document.title = "Late" as string;',
};

/** A server that tells what it was asked, by HTTP and by WebSocket. */
async function startApi() {
  const server = http.createServer(async (request, response) =>
    response.writeHead(201).end(`${request.method} ${request.url} ${await request.toArray()}`),
  );
  new WebSocketServer({ server }).on("connection", (socket, { url }) => socket.send(url));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onCleanup(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

async function expectApp(url) {
  const page = await openPage(url);
  await page.waitForFunction(() => document.title === "Late");
  expect([await computedStyle(page, "p", "top"), page.failures]).toEqual(["1px", []]);
  return page;
}

test.each(["serve", "preview"])(
  "%s has a proxy and a fallback, and serves only the site",
  async (command) => {
    const api = await startApi();
    const project = new CliProject({
      ...APP,
      "src/apiary.html": "<!doctype html><title>Bees</title>",
      "src/.env": "KEY=1",
      "decant.config.json": JSON.stringify({
        proxy: { "/api": api, "/ws": api, "/off": "http://127.0.0.1:1" },
      }),
    });
    if (command === "preview") {
      await project.built("--prune");
      project.write({ "src/a.scss": "", "dist/added.txt": "added", "dist/.git/HEAD.txt": "" });
    }
    const url = await project.listen(command, "--fallback", "index.html", "--host", "127.0.0.1");
    const page = await expectApp(`${url}users/7`);
    const answers = await page.evaluate(async () => {
      const posted = await fetch("/api/items?n=2", { method: "POST", body: "pear" });
      const socket = new WebSocket(`ws://${location.host}/ws?a`);
      const { data } = await new Promise((tell) => (socket.onmessage = tell));
      return [posted.status, await posted.text(), data];
    });
    expect(answers).toEqual([201, "POST /api/items?n=2 pear", "/ws?a"]);

    const get = async (name) => {
      const response = await fetch(url + name);
      const text = await response.text();
      return response.ok ? (/<title>(.*?)</.exec(text)?.[1] ?? text) : response.status;
    };
    const expected = {
      ...{
        about: "About",
        apiary: "Bees",
        off: 502,
        "added.txt": command === "preview" ? "added" : 404,
      },
      ...{
        "a.ts": 404,
        "a.scss": 404,
        "..%2fpackage.json": expect.any(Number),
        ".decant-output.json": 404,
      },
      ...{ ".env": "App", ".git/HEAD.txt": 404, "webpack-dev-server": "App" },
    };
    for (const [name, answer] of Object.entries(expected))
      expect([name, await get(name)]).toEqual([name, answer]);
  },
);

test("settings stand in decant.config.json, and a flag overrules one", async () => {
  const settings = {
    out: "www",
    siteUrl: "https://x.test/repo/",
    exclude: ["drafts"],
    prune: true,
  };
  const project = new CliProject({
    ...APP,
    "decant.config.json": JSON.stringify({ $schema: "./schema.json", ...settings }),
    "src/drafts/a.html": "<!doctype html>",
    "src/unnamed.txt": "",
    "src/frame.html": `<!doctype html><link rel="manifest" href="/app.webmanifest">
      <iframe srcdoc="<link rel=stylesheet href=in.css><img src=a.svg><img src='b.svg'><p>x"></iframe>
      <iframe src="/old.html"></iframe>`,
    ...{
      "src/in.css": "p { top: 3px }",
      "src/a.svg": SVG,
      "src/b.svg": SVG,
      "public/icon.svg": SVG,
    },
    "public/app.webmanifest": '{ "start_url": "/", "icons": [{ "src": "/icon.svg" }] }',
    "public/old.html":
      '<link rel=stylesheet href="/old.css"><a href="/about"></a><a href="/other/">é</a>',
    "public/old.css": "html { background: url(/icon.svg) }",
  });
  await project.built();
  const files = project.texts("www");
  expect(Object.keys(files).filter((name) => /drafts|unnamed/.test(name))).toEqual([]);
  expect(JSON.parse(files["app.webmanifest"])).toEqual({
    start_url: "/repo/",
    icons: [{ src: "/repo/icon.svg" }],
  });
  expect(files["old.html"]).toContain('<a href="/repo/about"></a><a href="/other/">é');
  const { url, requests } = await serve(project.path("www"), { prefix: "/repo/" });
  await expectApp(url);
  const page = await openPage(`${url}frame.html`);
  expect([await computedStyle(page.frames()[1], "p", "top"), page.failures]).toEqual(["3px", []]);
  expect(requests).toContain("/repo/icon.svg");

  await project.built("--out", "other", "--no-prune", "--exclude", "about.html");
  const names = Object.keys(project.texts("other"));
  expect(names.filter((name) => /drafts|unnamed|about/.test(name))).toEqual(["unnamed.txt"]);
});

test.each([
  [
    '{\n"outFolder": "www" }',
    /^decant\.config\.json:2: "outFolder" is not a setting\.\s+Did you mean "out"\?\n$/,
  ],
  ['{ "site-url": "" }', /Did you mean "siteUrl"/],
  ['{ "base": "/" }', /Did you mean "siteUrl"/],
  ['{ "prune": "yes" }', /"prune" has the wrong type\.\s+Make it true or false/],
  ['{ "proxy": ["/api"] }', /--proxy \/api=http/],
  ['{ "out": "www", }', /decant\.config\.json is not valid JSON/],
])("the settings %s are refused", async (text, message) => {
  const { status, stderr } = await new CliProject({ ...APP, "decant.config.json": text }).decant(
    "build",
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("the schema has every option", () => {
  const keys = Object.keys(require("../decant.schema.json").properties);
  const flags = keys.map((key) => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));
  expect(flags).toEqual(["$schema", ...Object.keys(OPTIONS)]);
});

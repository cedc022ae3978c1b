const fs = require("node:fs");
const path = require("node:path");
const { page, redOf, report, svg, testAsServed, widthOfBackground } = require("./as-served");
const { buildPages, globalOf, SVG, troublesOf, visit } = require("./run-site");

const notFoundPage = (folder) => (request, response) =>
  request.url.endsWith("/gone/") &&
  response.setHeader("content-type", "text/html") &&
  response.end(fs.readFileSync(path.join(folder, "404.html")));

const SHEET = '<link rel="stylesheet" href="css/a.css">';
const WIDTH = report(widthOfBackground("p"));
const IN_SHEET = {
  "index.html": page(`<p></p>${WIDTH}`, SHEET),
  "css/a.css": "p { background: url(../img/a.svg) }",
  "img/a.svg": svg(3),
};
const INLINES_SVG = () => ({ module: { rules: [{ test: /\.svg$/, type: "asset" }] } });

testAsServed({
  "a URL from the root in a custom property is read from the sheet": {
    files: {
      ...IN_SHEET,
      "index.html": page(`<p style="--i:url(/img/a.svg)"></p>${WIDTH}`, SHEET),
      "css/a.css": "p { background: var(--i) }",
    },
    result: 3,
  },
  "a relative one is too": {
    files: {
      ...IN_SHEET,
      "index.html": page(`<p style="--i:url(../img/a.svg)"></p>${WIDTH}`, SHEET),
      "css/a.css": "p { background: var(--i) }",
    },
    result: 3,
  },
  'a sheet in a folder finds its image under the public path "./"': {
    files: IN_SHEET,
    config: () => ({ output: { publicPath: "./" } }),
    result: 3,
  },
  'and under ""': { files: IN_SHEET, config: () => ({ output: { publicPath: "" } }), result: 3 },
  "<use> gets a file where the rules would make a data URL": {
    files: {
      "index.html": page(`<svg><use href="s.svg#i"/></svg>
        ${report(`{
          const use = document.querySelector("use");
          for (let tries = 0; tries < 100 && !use.getBBox().width; tries++) await new Promise(requestAnimationFrame);
          return use.getBBox().width;
        }`)}`),
      "s.svg": '<svg xmlns="http://www.w3.org/2000/svg"><rect id="i" width="3" height="1"/></svg>',
    },
    config: INLINES_SVG,
    result: 3,
  },
  "a link with no extension stays so": {
    files: {
      "index.html": page(`<a href="/contact"></a><a href="contact?a#b"></a>
        ${report("[...document.links].map((link) => link.href.replace(origin, ''))")}`),
      "contact.html": page("Contact"),
    },
    result: ["/contact", "/contact?a#b"],
  },
  "404.html has its styles at any depth": {
    files: {
      "index.html": page(""),
      "404.html": page(`<p></p>${report(redOf("p"))}`, '<link rel="stylesheet" href="/a.css">'),
      "a.css": "p { color: rgb(7, 0, 0) }",
    },
    url: "blog/gone/",
    intercept: notFoundPage,
    result: 7,
  },
  "a page's sheet is no CSS Module, whatever its name": {
    files: {
      "index.html": page(
        `<p class="a"></p>${report(redOf("p"))}`,
        '<link rel="stylesheet" href="hidden.module.css">',
      ),
      "hidden.module.css": ".a { color: rgb(7, 0, 0) }",
    },
    result: 7,
  },
  "a context that is a symbolic link changes no name": {
    files: IN_SHEET,
    prepare: (project) => fs.symlinkSync(project.root, project.path("link")),
    config: (project) => ({ context: project.path("link") }),
    result: 3,
  },
  "a sheet behind a symbolic link names files from its URL": {
    files: {
      "index.html": page(`<p></p>${WIDTH}`, SHEET),
      "shared/styles/a.css": IN_SHEET["css/a.css"],
      "img/a.svg": svg(3),
    },
    prepare: (project) => fs.symlinkSync("shared/styles", project.path("site/css")),
    result: 3,
  },
  "a module behind one imports from its URL": {
    files: {
      "index.html": page('<script type="module" src="js/a.js"></script>'),
      "shared/scripts/a.js": 'import { place } from "../b.js"; self.result = place;',
      "shared/b.js": 'export const place = "real";',
      "b.js": 'export const place = "URL";',
    },
    prepare: (project) => fs.symlinkSync("shared/scripts", project.path("site/js")),
    result: "URL",
  },
  "a page behind a symbolic link is at both URLs": {
    files: {
      "index.html": page('<a href="latest/">Latest</a>'),
      "docs/v1/index.html": page(
        `<img src="../a.svg">${report("document.images[0].naturalWidth")}`,
      ),
      "docs/a.svg": svg(2),
      "a.svg": svg(3),
    },
    prepare: (project) => fs.symlinkSync("docs/v1", project.path("site/latest")),
    url: "latest/",
    result: 3,
  },
  "a manifest's start page is built": {
    files: {
      "index.html": page(
        report(`{
          const { href } = document.querySelector("link");
          const { start_url, icons } = await (await fetch(href)).json();
          const urls = [start_url, icons[0].src].map((url) => new URL(url, href));
          return Promise.all(urls.map(async (url) => (await fetch(url)).status));
        }`),
        '<link rel="manifest" href="app/site.webmanifest">',
      ),
      "app/site.webmanifest": '{"start_url": "start.html?a", "icons": [{"src": "a.svg"}]}',
      "app/start.html": page("Start"),
      "app/a.svg": svg(3),
    },
    plugin: { pages: "site/index.html" },
    result: [200, 200],
  },
  "an SVG's own references are published": {
    files: {
      "index.html": page(`<object data="img/outer.svg"></object>
        ${report(`{
          const { contentDocument } = document.querySelector("object");
          const url = new URL(contentDocument.querySelector("image").href.baseVal, contentDocument.URL);
          return (await fetch(url)).status;
        }`)}`),
      "img/outer.svg": '<svg xmlns="http://www.w3.org/2000/svg"><image href="inner.svg"/></svg>',
      "img/inner.svg": svg(3),
    },
    result: 200,
  },
  "SVG attributes and a button's formaction find their files": {
    files: {
      "index.html": page(`<svg><rect width="1" height="1" mask="url(m.svg#m)"/>
        <filter><feImage href="a.svg"/></filter></svg><button formaction="b.html"></button>
        ${report(`Promise.all([..."mab"].map(async (name) =>
          (await fetch(name + (name === "b" ? ".html" : ".svg"))).status))`)}`),
      "m.svg": svg(1),
      "a.svg": svg(2),
      "b.html": page(""),
    },
    plugin: { pages: "site/index.html" },
    result: [200, 200, 200],
  },
  "a srcdoc frame finds its files": {
    files: {
      "index.html": page(`<iframe srcdoc="<img src='a.svg'>"></iframe>
        ${report("frames[0].document.images[0].naturalWidth")}`),
      "a.svg": svg(3),
    },
    result: 3,
  },
});

const ROOTED = {
  "index.html": page(
    `<p></p><a href="/">Home</a><a href="/docs/">Docs</a><a href="/api/login">Log in</a>
    <img srcset="/img/a.svg 1x"><script type="module" src="/js/app.js"></script>`,
    '<link rel="stylesheet" href="/css/a.css"><link rel="manifest" href="/site.webmanifest">',
  ),
  "docs/index.html": page(""),
  "css/a.css": '@import "/css/b.css";',
  "css/b.css": "p { background: url(/img/a.svg) }",
  "img/a.svg": svg(3),
  "site.webmanifest": '{"start_url": "/docs/", "scope": "/", "icons": [{"src": "/img/a.svg"}]}',
  "js/lazy.js": "export const answer = 42;",
  "js/app.js": `const root = new URL(".", location).href;
    onload = () => (self.result = (async () => {
      const manifestUrl = document.querySelector("[rel=manifest]").href;
      const manifest = await (await fetch(manifestUrl)).json();
      const urls = [...[...document.links].map(({ href }) => href), manifest.start_url, manifest.scope];
      return [
        ...urls.map((url) => new URL(url, manifestUrl).href.replace(root, "~")),
        (await fetch(new URL(manifest.icons[0].src, manifestUrl))).status,
        document.images[0].naturalWidth,
        await (() => ${widthOfBackground("p")})(),
        (await import("/js/lazy.js")).answer,
      ];
    })());`,
};

testAsServed(
  {
    "a site that was written for the root works under the path of siteUrl": {
      files: ROOTED,
      result: ["~", "~docs/", "~api/login", "~docs/", "~", 200, 3, 3, 42],
    },
    "so does one that has the path in its URLs already": {
      files: {
        "index.html": page(
          '<p></p><script type="module" src="/repo/js/app.js"></script>',
          '<link rel="stylesheet" href="/repo/css/a.css">',
        ),
        "js/app.js": `import "/repo/js/b.js"; self.result = (() => ${widthOfBackground("p")})();`,
        "js/b.js": "export {};",
        "css/a.css": "p { background: url(/repo/img/a.svg) }",
        "img/a.svg": svg(3),
      },
      sourcePrefix: "/repo/",
      result: 3,
    },
    "so does its 404.html, at any depth": {
      files: {
        ...ROOTED,
        "404.html": page(`<p></p>${WIDTH}`, '<link rel="stylesheet" href="/css/a.css">'),
      },
      url: "blog/gone/",
      intercept: notFoundPage,
      result: 3,
    },
  },
  { plugin: { siteUrl: "https://example.com/repo/" }, prefix: "/repo/" },
);

test('"../" stops at the root in a sheet and a module, as it does in a browser', async () => {
  const output = await buildPages({
    "index.html":
      '<link rel="stylesheet" href="a.css"><script type="module" src="a.js"></script><p>',
    "a.css": '@import "../b.css"; p { background: url("../../green.svg") }',
    "b.css": "p { top: 1px }",
    "a.js": 'import "../../b.js";',
    "b.js": "self.ran = true;",
    "green.svg": SVG,
  });
  const page = await visit(output);
  expect([await globalOf(page, "ran"), troublesOf(page)]).toEqual([true, []]);
  expect(output.text(/\.css$/)).toMatch(/top: ?1px[^]*green\.\w+\.svg/);
});

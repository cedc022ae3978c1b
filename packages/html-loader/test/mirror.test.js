const fs = require("node:fs");
const path = require("node:path");
const { createHash } = require("node:crypto");
const { page, redOf, report, svg, testAsServed } = require("./as-served");

const historyFallback = (folder) => (request, response) =>
  request.url.startsWith("/users/") &&
  response.setHeader("content-type", "text/html") &&
  response.end(fs.readFileSync(path.join(folder, "index.html")));

const SPACED = "/* note */ self.spaced  =  1 ;\n";

testAsServed(
  {
    "a loader finds the module that its tag names": {
      files: {
        "index.html": page('<script src="boot.js" data-main="app/main"></script>'),
        "boot.js": `var tag = document.createElement("script");
          tag.src = document.currentScript.dataset.main + ".js"; document.head.append(tag);`,
        "app/main.js": "self.result = 'main'",
      },
      result: "main",
    },
    "a module fetches data, and a fragment keeps its bytes": {
      files: {
        "index.html": page('<script type="module" src="app.js"></script>'),
        "app.js": `self.result = Promise.all(["data.json", "row" + ".html"].map(
          async (url) => (await fetch(url)).text()))`,
        "data.json": '{ "a": 1 }',
        "row.html": '<li>  <!-- a -->  <img src="{{ icon }}.png"> </li>\n',
      },
      result: ['{ "a": 1 }', '<li>  <!-- a -->  <img src="{{ icon }}.png"> </li>\n'],
    },
    "a script finds its own tag": {
      files: {
        "index.html": page('<script src="lib/kit.js"></script>'),
        "lib/kit.js":
          "self.result = [...document.scripts].some(({ src }) => /kit\\.js$/.test(src))",
      },
      result: true,
    },
    "a script derives one image's URL from another's": {
      files: {
        "index.html": page(
          `<p class="pin"></p>${report(`{
            const url = getComputedStyle(document.querySelector("p")).backgroundImage.slice(5, -2);
            return (await fetch(url.replace("pin.svg", "shade.svg"))).text();
          }`)}`,
          '<link rel="stylesheet" href="app.css">',
        ),
        "app.css": ".pin { background: url(img/pin.svg) }",
        "img/pin.svg": svg(1),
        "img/shade.svg": svg(2),
      },
      result: svg(2),
    },
    "a page asks for the names that a service worker precaches": {
      files: {
        "index.html": page(
          report(`document.querySelector("link").getAttribute("href")`),
          '<link rel="stylesheet" href="app.css">',
        ),
        "app.css": "body { color: red }",
        "sw.js": 'oninstall = () => caches.open("v1").then((cache) => cache.add("app.css"))',
      },
      result: "app.css",
    },
    "a computed import shares the modules that the page has loaded": {
      files: {
        "index.html": page('<script type="module" src="app.js"></script>'),
        "app.js": `import { state } from "./state.js"; const name = "./vi" + "ew.js";
          self.result = import(name).then((view) => view.state === state);`,
        "view.js": 'export { state } from "./state.js";',
        "state.js": "export const state = {};",
      },
      result: true,
      check: (output) =>
        expect(output.text("index.html")).toContain('<link rel="modulepreload" href="state.js">'),
    },
    "a dead URL stays, with one warning for its file": {
      files: {
        "index.html": page(
          `<img src="gone.png">${report("document.images[0].getAttribute('src')")}`,
        ),
        "test/run.html": page('<img src="../gone.png"><script src="lost.js"></script>'),
      },
      result: "gone.png",
      warnings: ["DECANT_FILE_NOT_FOUND", "DECANT_FILE_NOT_FOUND"],
    },
    "a dead import fails alone": {
      files: {
        "index.html": page('<script type="module" src="app.js"></script>'),
        "app.js": 'self.result = import("./gone.js").catch((error) => error.name)',
      },
      result: "TypeError",
      warnings: ["DECANT_FILE_NOT_FOUND"],
    },
    "a URL from the root works under a history fallback": {
      files: {
        "index.html": page(
          '<p></p><script src="/app.js"></script>',
          '<link rel="stylesheet" href="/look.css">',
        ),
        "app.js": `self.result = ${redOf("p")}`,
        "look.css": "p { color: rgb(7, 0, 0) }",
      },
      url: "users/7",
      intercept: historyFallback,
      result: 7,
    },
    "a script whose hash a data file holds keeps its bytes": {
      files: {
        "index.html": page(
          `<script src="spaced.js"></script>${report(`(await fetch("/spa" + "ced.js")).text()`)}`,
        ),
        "spaced.js": SPACED,
        "ngsw.json": JSON.stringify({ a: createHash("sha1").update(SPACED).digest("hex") }),
      },
      result: SPACED,
    },
    "files with awkward names answer at their URLs": {
      files: {
        "index.html": page(
          report(`Promise.all(["a%23b.txt", "c%3Fd.txt", "E.txt", "e.txt", "%5Bname%5D.txt", "100%25.txt", "f!g.txt"]
            .map(async (url) => (await fetch(url)).text()))`),
        ),
        "a#b.txt": "1",
        "c?d.txt": "2",
        "E.txt": "3",
        "e.txt": "4",
        "[name].txt": "5",
        "100%.txt": "6",
        "f!g.txt": "7",
      },
      result: [..."1234567"],
    },
    "a worker, its imports and a JSON module load": {
      files: {
        "index.html": page('<script type="module" src="js/app.js"></script>'),
        "js/app.js": `import data from "./data.json" with { type: "json" };
          const worker = new Worker(new URL("./worker.js", import.meta.url));
          self.result = new Promise((done) => (worker.onmessage = (event) => done(event.data + data.n)));`,
        "js/data.json": '{"n": 1}',
        "js/worker.js": 'importScripts("part.js"); postMessage(part)',
        "js/part.js": "var part = 2",
      },
      result: 3,
    },
    "an import map's modules stay modules": {
      files: {
        "index.html": page(
          `<script type="module">import { id } from "lib";
            self.result = import(["l", "ib"].join("")).then((lib) => lib.id === id)</script>`,
          '<script type="importmap">{"imports": {"lib": "./vendor/lib.js"}}</script>',
        ),
        "vendor/lib.js": "export const id = {};",
      },
      result: true,
    },
    "a script takes apart the URLs of an image and a sheet": {
      files: {
        "index.html": page(
          `<img src="zebra.svg">${report(`[document.images[0].src.split("/").pop(),
            document.querySelector("link").href.split("/").pop()].map(({ length }) => length)`)}`,
          '<link rel="stylesheet" href="okapi.css">',
        ),
        "zebra.svg": svg(1),
        "okapi.css": "p { color: red }",
      },
      result: [9, 9],
    },
    "a script moves the base of relative URLs": {
      files: {
        "index.html": page(
          `<img src="zebra.svg">${report("document.images[0].naturalWidth")}`,
          `<script>document.write('<base href="v2/">')</script>`,
        ),
        "zebra.svg": svg(1),
        "v2/zebra.svg": svg(2),
      },
      result: 2,
    },
    "a whole document that a script fetches keeps its bytes": {
      files: {
        "index.html": page(report('(await fetch("mail.html")).text()')),
        "mail.html": page("  <!-- INSERT -->  "),
      },
      result: page("  <!-- INSERT -->  "),
    },
    "a page whose encoding only its server states keeps its bytes": {
      files: {
        "index.html": Buffer.from(
          `<!doctype html><title>\xc4\xc1</title>${report("document.title")}`,
          "latin1",
        ),
      },
      intercept: (folder) => (_request, response) =>
        response
          .setHeader("content-type", "text/html; charset=koi8-r")
          .end(fs.readFileSync(path.join(folder, "index.html"))),
      result: "да",
    },
    "a script switches between two linked sheets by their names": {
      files: {
        "index.html": page(
          `<p></p>${report(`{
            const link = document.querySelector("link");
            link.href = link.href.replace("light", "dark");
            await new Promise((done) => (link.onload = link.onerror = done));
            return ${redOf("p")};
          }`)}`,
          '<link rel="stylesheet" href="theme-light.css">',
        ),
        "theme-light.css": "p { color: rgb(1, 0, 0) }",
        "theme-dark.css": "p { color: rgb(2, 0, 0) }",
      },
      result: 2,
    },
  },
  { ways: ["mirrored"] },
);

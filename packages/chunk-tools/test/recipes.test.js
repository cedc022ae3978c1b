const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const Handlebars = require("handlebars");
const {
  computedStyle,
  NODE_MODULES,
  onCleanup,
  openPage,
  Project,
  serve,
} = require("../../../e2e/support");
const { classesIn, json, labelsIn, logs } = require("./support");

const manual = fs.readFileSync(path.join(__dirname, "../../../docs/code-splitting.md"), "utf8");

/** The code blocks under the recipes with these titles, by the file name in their first line. */
function recipes(...titles) {
  const sections = titles.map((title) =>
    manual.split(/^## /m).find((text) => text.startsWith(title)),
  );
  const blocks = sections.join("").matchAll(/^```\w+\n((?:\/\/|#|\{\{!) (\S+)[^]*?)^```/gm);
  return Object.fromEntries(Array.from(blocks, ([, code, name]) => [name, code]));
}

const route = (name) => `import "./${name}.css"; document.body.className = "${name}";`;

function projectWith(...titles) {
  const project = new Project({
    "src/index.js": `import "kit"; import "./main.css"; import { routes } from "./routes.js";
      routes[location.pathname]();`,
    "src/main.css": ".main { color: red }",
    "src/routes.js": "export const routes = {};",
    "src/home.js": route("home"),
    "src/home.css": ".home { color: rgb(1, 1, 1) }",
    "src/cart.js": route("cart"),
    "src/cart.css": ".cart { color: rgb(2, 2, 2) }",
    "node_modules/kit/index.js": `self.log = console.log; ${logs("kit", "./kit.css")}`,
    "node_modules/kit/kit.css": ".kit { color: blue }",
    ...recipes(...titles),
  });
  fs.symlinkSync(
    path.join(NODE_MODULES, "@decant"),
    project.path("node_modules/@decant"),
    "junction",
  );
  return project;
}

const build = async (project) =>
  (await project.build(require(project.path("webpack.config.js")))).clean();

test("a vendor chunk, and lazy routes", async () => {
  const output = await build(projectWith("Lazy routes", "A vendor chunk"));
  expect(output.names.map((name) => name.replace(/\.[\da-f]{8}\./, ".")).sort()).toEqual(
    ["cart", "home", "main", "vendor"]
      .flatMap((n) => [`${n}.css`, `${n}.js`])
      .concat("chunks.json", "manifest.js")
      .sort(),
  );
  const file = (name, extension) => output.name(new RegExp(`^${name}\\..*${extension}$`));
  expect(labelsIn(output, file("vendor", "js"))).toEqual(["kit"]);
  expect(classesIn(output, file("vendor", "css"))).toEqual(["kit"]);
  expect(classesIn(output, file("cart", "css"))).toEqual(["cart"]);
});

test("hashes that stay stable", async () => {
  const project = projectWith("Lazy routes", "A vendor chunk");
  const before = await build(project);
  project.write({ "src/home.js": `${route("home")} document.title = "Home";` });
  const renamed = (await build(project)).names.filter((name) => !before.names.includes(name));
  expect(renamed).toEqual([
    expect.stringMatching(/^home.*js$/),
    expect.stringMatching(/^manifest/),
  ]);
});

test("tags from a server template", async () => {
  const project = projectWith("Lazy routes", "A vendor chunk", "Tags");
  const output = await build(project);
  const template = Handlebars.compile(recipes("Tags")["head.hbs"]);
  const pages = {
    "/cart": require(project.path("render.js"))("./cart.js", "Cart"),
    "/": `${template(json(output, "chunks.json"))}Home`,
  };
  const { url } = await serve(output.folder, {
    prefix: "/static/",
    intercept: ({ url }, response) =>
      pages[url] && response.writeHead(200, { "content-type": "text/html" }).end(pages[url]),
  });
  const cart = await openPage(new URL("/cart", url).href);
  await cart.waitForSelector(".cart");
  expect(await computedStyle(cart, "body", "color")).toBe("rgb(2, 2, 2)");
  const home = await openPage(new URL("/", url).href);
  await home.waitForSelector(".home");
  await home.waitForSelector('[rel=prefetch][href*="cart."]', { state: "attached" });
  expect(await computedStyle(home, "body", "color")).toBe("rgb(1, 1, 1)");
});

test("a server in another language", async () => {
  const project = projectWith("Lazy routes", "A vendor chunk");
  project.write({
    "server.py": fs.readFileSync(path.join(__dirname, "../../../examples/recipes/server.py")),
    "src/main.css": ".main { background: url(logo.svg) }",
    "src/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  });
  await build(project);
  // These flags leave Python only its standard library.
  const server = spawn("python3", ["-I", "-S", "server.py", "0"], { cwd: project.root });
  onCleanup(() => server.kill());
  const [url] = await once(server.stdout, "data");
  const page = await openPage(`${String(url).trim()}cart`);
  await page.waitForSelector(".cart");
  expect(await computedStyle(page, "body", "color")).toBe("rgb(2, 2, 2)");
  expect(await page.$eval("img", (image) => image.naturalWidth)).toBe(7);
  expect([page.failures, page.scriptErrors]).toEqual([[], []]);
});

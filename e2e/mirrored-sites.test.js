// A few small sites of the kinds that `npm run conformance` tries, with the same comparison.
const { execFileSync } = require("node:child_process");
const path = require("node:path");
const { compare } = require("../conformance/harness/compare");
const { packaged } = require("../conformance/sites/packaged");
const { addTodo } = require("../conformance/sites/todomvc");
const { NODE_MODULES, Project, siteConfig } = require("./support");

jest.setTimeout(180_000);

async function problemsWhenMirrored(source, use) {
  const config = siteConfig({ mode: "production", context: source }, { pages: ".", mirror: true });
  const output = await new Project().build(config);
  expect(output.errors).toEqual([]);
  return (await compare({ source, build: output.folder, use })).problems;
}

test.each([
  ["a module loader and fetched templates", "todomvc/examples/backbone_require", addTodo],
  ["HTML imports", "todomvc/examples/polymer", addTodo],
  ["web fonts", "game-2048", packaged.find(({ name }) => name === "game-2048").use],
])("a site with %s is the same under mirror", async (_, folder, use) => {
  expect(await problemsWhenMirrored(path.join(NODE_MODULES, folder), use)).toEqual([]);
});

test("Vite's output, with a lazy route and its stylesheet, is the same under mirror", async () => {
  const project = new Project({
    "index.html": '<!doctype html><button>Go</button><script type="module" src="main.js"></script>',
    "main.js": `export const state = { clicks: 0 };
      document.querySelector("button").onclick = () => (state.clicks++, import("./route.js"));`,
    "route.js": `import { state } from "./main.js"; import "./route.css";
      document.body.append(Object.assign(document.createElement("p"), { textContent: state.clicks }));`,
    "route.css": "p { color: green }",
  });
  const vite = path.join(NODE_MODULES, "vite/bin/vite.js");
  execFileSync(process.execPath, [vite, "build", "--base", "./"], { cwd: project.root });
  const use = (page) => page.click("button").then(() => page.textContent("p"));
  expect(await problemsWhenMirrored(project.path("dist"), use)).toEqual([]);
});

test("the comparison notices other text, a failed request, an error and another result", async () => {
  const { root: source } = new Project({ "index.html": "<p>One" });
  const { root: build } = new Project({
    "index.html": '<p>Two<img src="gone.png"><script>throw new Error("boom")</script>',
  });
  const { problems } = await compare({ source, build, use: (page) => page.innerText("p") });
  expect(problems).toEqual([
    "the request for /gone.png fails",
    "a script throws Error: boom",
    "img: it is only in the output",
    'p: its text "One" became "Two"',
    'the interaction gave "Two", not "One"',
    "a request failed: /gone.png",
    "a script threw: boom",
  ]);
});

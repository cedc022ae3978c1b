const fs = require("node:fs");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { ProjectPlugin } = require("@decant/cli/plugin");
const { BannerPlugin } = require("webpack");
const { computedStyle, openPage, serve, siteConfig } = require("../../../e2e/support");
const { CliProject } = require("./run-decant");

jest.setTimeout(180_000);

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';
const pageWith = (script, more = "") =>
  `<!doctype html>${more}<script type="module" src="${script}"></script>`;

/** What a page's script has put into `self.result`. */
async function resultOf(url) {
  const page = await openPage(url);
  await page.waitForFunction(() => self.result, null, { timeout: 15_000 }).catch(() => {});
  expect([page.scriptErrors, page.failures]).toEqual([[], []]);
  return page.evaluate(() => self.result);
}

describe("imports and workers", () => {
  const IMPORTS = `
    import sheet from "./a.css" with { type: "css" };
    import css from "./a.css" with { type: "text" };
    import source from "./seven.ts" with { type: "text" };
    import bytes from "./a.txt" with { type: "bytes" };
    import raw from "./a.scss?raw";
    import inline from "./a.scss?inline";
    import image from "./a.svg?inline";
    import href from "./a.scss?url";
    import file from "./a.txt?url";
    import logo from "/logo.svg";
    import data from "/data.json";
    const get = async (url) => (await (await fetch(url)).text()).trim();
    const all = (modules) => Promise.all(Object.values(modules).map((load) => load()));
    const attempt = () => import("./bad.js").then(() => "resolved", (error) => error.message);
    self.result = {
      ...{ sheet: sheet.cssRules[0].cssText, css, source, bytes: bytes.length, raw, inline, logo, data },
      ...{ image: await get(image), href: await get(href), file: await get(file) },
      words: (await all(import.meta.glob("./words/*.js"))).map((word) => word.default),
      texts: await all(import.meta.glob("./words/*.js", { query: "?raw", import: "default" })),
      config: (await import("/config.js")).default,
      bad: [await attempt(), await attempt()],
      applied: document.styleSheets.length,
    };`;
  const ANSWER = `import { seven } from "./seven"; import { one } from "cellar";
    const answer: number = seven * one;`;
  const FILES = {
    "package.json": "{}",
    "node_modules/cellar/index.js": `export const one = "${"x".repeat(30_000)}".length / 30000;`,
    "public/config.js": 'export default "old";',
    "public/logo.svg": SVG,
    "public/data.json": "[1]",
    "src/js.html": pageWith("imports.js"),
    "src/ts.html": pageWith("typed.ts"),
    "src/imports.js": IMPORTS,
    "src/typed.ts": IMPORTS,
    "src/a.css": "b { color: blue }",
    "src/a.scss": "$c: red; p { color: $c }",
    "src/a.svg": SVG,
    "src/a.txt": "plain",
    "src/bad.js": "throw new Error(`run ${(self.runs = (self.runs ?? 0) + 1)}`);",
    "src/words/1.js": "export default 1",
    "src/words/2.js": "export default 2",
    "src/seven.ts": "export const seven: number = 7;",
    "src/w.ts": `${ANSWER} postMessage(answer);`,
    "src/pool/a.ts": 'postMessage("a" as string);',
    "src/sw.ts": `${ANSWER} onmessage = ({ source }) => source.postMessage(answer);`,
    "src/tone.ts": `${ANSWER} registerProcessor("n" + answer, class extends AudioWorkletProcessor {});`,
    "src/classic.js": 'self.ofClassic = heard(new Worker("w.ts"));',
    "src/index.html": pageWith(
      "js/workers.ts",
      `<script>heard = (worker) => new Promise((tell) => (worker.onmessage = ({ data }) => tell(data)));
        self.ofPage = heard(new Worker("/w.ts"));</script><script src="classic.js"></script>`,
    ),
    "src/js/workers.ts": `
      import Made from "../w?worker";
      import tone from "../tone.ts?url";
      const url = new URL("../w.ts", import.meta.url);
      const named = (name: string) => new URL(\`../pool/\${name}.ts\`, import.meta.url);
      const direct = new Worker(new URL("../w.ts", import.meta.url), { type: "module" });
      const workers = [new Worker(url, { type: "module" }), direct, new Made(), new Worker(named("a"))];
      const answers = await Promise.all([...workers.map(heard), self.ofPage, self.ofClassic]);
      const audio = new OfflineAudioContext(1, 1, 8000);
      await audio.audioWorklet.addModule(tone);
      new AudioWorkletNode(audio, "n7");
      await navigator.serviceWorker.register(new URL("../sw.ts", import.meta.url), { type: "module" });
      const { active, scope } = await navigator.serviceWorker.ready;
      active.postMessage("?");
      const paths = [scope, active.scriptURL].map((one) => new URL(one).pathname);
      self.result = [...answers, await heard(navigator.serviceWorker), ...paths];`,
  };

  async function checkSite(url, config) {
    const base = new URL(url).pathname;
    for (const page of ["js.html", "ts.html"]) {
      expect(await resultOf(url + page)).toEqual({
        ...{
          sheet: expect.stringMatching(/^b \{ color: (?:blue|rgb\(0, 0, 255\)); \}$/),
          applied: 0,
        },
        ...{ css: FILES["src/a.css"], source: FILES["src/seven.ts"], raw: FILES["src/a.scss"] },
        ...{ bytes: 5, file: "plain", image: SVG, logo: `${base}logo.svg`, data: [1], config },
        inline: expect.stringMatching(/^p\s*\{\s*color: ?red/),
        href: expect.stringMatching(/^p\s*\{\s*color: ?red/),
        ...{
          words: [1, 2],
          texts: ["export default 1", "export default 2"],
          bad: ["run 1", "run 1"],
        },
      });
    }
    expect(await resultOf(url)).toEqual([7, 7, 7, "a", 7, 7, 7, base, `${base}sw.js`]);
  }

  test.each([
    ["/", []],
    ["/repo/", ["--prune", "--site-url", "https://example.com/repo/"]],
  ])("work in a build under %s", async (prefix, options) => {
    const project = new CliProject(FILES);
    await project.built(...options);
    expect(
      Object.keys(project.texts("dist")).filter((name) => /\.ts$|decant-w/.test(name)),
    ).toEqual([]);
    project.write({ "dist/config.js": 'export default "new";' });
    await checkSite((await serve(project.path("dist"), { prefix })).url, "new");
  });

  test("work on the development server", async () => {
    await checkSite(await new CliProject(FILES).serve(), "old");
  });
});

describe("variables", () => {
  const READ = `self.result = [import.meta.env, process.env.PUBLIC_STAGE, typeof process,
    import.meta.env.PUBLIC_NONE ?? process.env.PUBLIC_NONE ?? "unset", document.body.innerText];`;
  const FILES = {
    "package.json": "{}",
    ".env": `PUBLIC_SHOP='<corner> & "co"'\nPUBLIC_STAGE=plain\nBACK_ROOM=s3cret\nPUBLIC_BOTH=\${PUBLIC_STAGE}!`,
    ".env.local": "PUBLIC_STAGE=local",
    ".env.production": "PUBLIC_STAGE=live\nNOT_PUBLIC_ROOM=s3cret",
    ".env.development": "PUBLIC_STAGE=draft",
    "index.html": pageWith(
      "a.js",
      "<p>%PUBLIC_SHOP% is 100% %PUBLIC_STAGE% %BACK_ROOM% %MODE%</p>",
    ),
    "a.js": READ,
  };
  const expected = (stage, MODE) => [
    {
      ...{ PUBLIC_SHOP: '<corner> & "co"', PUBLIC_STAGE: stage, PUBLIC_BOTH: `${stage}!` },
      ...{ MODE, NODE_ENV: MODE, DEV: MODE !== "production", PROD: MODE === "production" },
      ...{ BASE_URL: "/", SSR: false },
    },
    ...[stage, "undefined", "unset", `<corner> & "co" is 100% ${stage} %BACK_ROOM% ${MODE}`],
  ];

  test("public ones reach scripts and pages, and no others reach the output", async () => {
    const project = new CliProject({
      ...FILES,
      ".env.production.local": "PUBLIC_LEAK=${BACK_ROOM} $NOT_PUBLIC_ROOM",
      "other.html": pageWith("b.ts", "%PUBLIC_NONE%"),
      "b.ts": "console.log(process.env, process.env.BACK_ROOM, import.meta.env.NOT_PUBLIC_ROOM);",
    });
    const { status, stderr } = await project.decant("build", "--source-maps");
    expect(status).toBe(0);
    expect(stderr).toMatch(/DECANT_VARIABLE_NOT_PUBLIC: \.env\.production\.local.*\$\{BACK_ROOM\}/);
    expect(stderr).toMatch(/DECANT_VARIABLE_NOT_SET: other\.html:1.*PUBLIC_NONE/);
    expect(stderr).toContain("b.ts:1: This variable is undefined");
    expect(stderr + JSON.stringify(project.texts("dist"))).not.toContain("s3cret");
    const [env, ...others] = expected("live", "production");
    expect(await resultOf((await serve(project.path("dist"))).url)).toEqual([
      { ...env, PUBLIC_LEAK: "${BACK_ROOM} $NOT_PUBLIC_ROOM" },
      ...others,
    ]);

    project.write({
      "other.html": pageWith("b.ts", "<script>go('%PUBLIC_STAGE%', '%PUBLIC_SHOP%')</script>"),
      "b.ts": 'import all from "./.env?raw"; console.log(all);',
    });
    const failed = await project.decant("build");
    expect([failed.status, failed.stderr.match(/DECANT_(?:ENV|VARIABLE_NOT_T).*/g).sort()]).toEqual(
      [
        1,
        [/DECANT_ENV_FILE_IMPORTED: b\.ts/, /%PUBLIC_SHOP% stands in a <script>/].map(
          expect.stringMatching,
        ),
      ],
    );
  });

  test("the development server has its own, and follows an edit to them", async () => {
    const project = new CliProject(FILES);
    const url = await project.serve();
    expect(await resultOf(url)).toEqual(expected("draft", "development"));
    const page = await openPage(url);
    project.write({ ".env.development": "PUBLIC_STAGE=second" });
    await page.waitForFunction(
      () => self.result?.[1] === "second" && /second/.test(self.result[4]),
    );
  });
});

test("tsconfig's extends and references are followed, and source maps lead back", async () => {
  const project = new CliProject({
    "package.json": "{}",
    "tsconfig.json":
      '{ "files": [], "references": [{ "path": "./node" }, { "path": "./tsconfig.app.json" }] }',
    "node/tsconfig.json": '{ "include": ["."] }',
    "tsconfig.app.json": `{ "extends": "./tsconfig.base.json", "include": ["src"], // comments are allowed
      "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "tiny" } }`,
    "tsconfig.base.json": '{ "compilerOptions": { "paths": { "@lib/*": ["./src/lib/*"] } } }',
    "node_modules/tiny/jsx-runtime.js": "export const jsx = (tag) => `<${tag}>`;",
    "src/index.html": pageWith("a.tsx", '<link rel="stylesheet" href="a.scss">'),
    "src/a.scss": "$c: blue;\n\np { color: $c }",
    "src/a.tsx":
      'import { say } from "@lib/say"; import old from "./old/view"; self.result = [<b />, old]; self.say = say;',
    "src/old/jsconfig.json": '{ "compilerOptions": { "jsx": "react", "jsxFactory": "String" } }',
    "src/old/view.jsx": "export default <i />;",
    "src/lib/say.ts":
      "interface A {\n  a: 1;\n}\nexport function say(): A {\n  throw new RangeError();\n}",
  });
  await project.built("--source-maps");
  expect(await resultOf((await serve(project.path("dist"))).url)).toEqual(["<b>", "i"]);
  const files = project.texts("dist");
  const originOf = (extension, word) => {
    const text = files[Object.keys(files).find((name) => name.endsWith(extension))];
    const map = new TraceMap(files[/sourceMappingURL=([^\s*]+)/.exec(text)[1]]);
    const { source, line } = originalPositionFor(map, { line: 1, column: text.indexOf(word) });
    return `${source.replace(/.*\/|\?.*/g, "")}:${line}`;
  };
  expect([originOf(".js", "RangeError"), originOf(".css", "color")]).toEqual([
    "say.ts:5",
    "a.scss:3",
  ]);
  expect(JSON.stringify(files)).not.toContain(project.root);
});

test("the project's browserslist lowers every sheet and script", async () => {
  const read = (name) => `(self.result ??= []).push(self.absent?.deep ?? "${name}");`;
  const project = new CliProject({
    "package.json": "{}",
    ".browserslistrc": "chrome 70",
    "node_modules/cellar/index.js": read("package"),
    "src/index.html": pageWith(
      "a.ts",
      `<link rel="stylesheet" href="a.css"><main><p>Text</p></main>
      <script src="classic.js"></script><script type="module" src="module.js"></script>`,
    ),
    "src/a.css": "main { margin: 0; & p { color: blue } }",
    "src/a.ts": `import "cellar"; ${read("typed")}`,
    "src/classic.js": read("classic"),
    "src/module.js": read("module"),
  });
  await project.built();
  const { url, requests } = await serve(project.path("dist"));
  expect(await resultOf(url)).toEqual(["classic", "module", "package", "typed"]);
  expect(await computedStyle(await openPage(url), "p", "color")).toBe("rgb(0, 0, 255)");
  for (const name of requests.filter((request) => /\.(?:js|css)$/.test(request)))
    expect(fs.readFileSync(project.path(`dist${name}`), "utf8")).not.toMatch(/\?[.?]|& ?p/);
});

test("a bundle that cannot be lowered stays as it is, with a warning", async () => {
  const project = new CliProject({
    ".browserslistrc": "chrome 70",
    "src/index.html": pageWith("a.ts"),
    "src/a.ts": "self.result = self.absent?.deep;",
  });
  const config = siteConfig(
    { mode: "production", optimization: { minimize: false } },
    { pages: "src" },
  );
  config.plugins.push(new ProjectPlugin(), new BannerPlugin({ banner: "var await;", raw: true }));
  const output = await project.build(config);
  expect(output.warnings).toEqual([
    expect.stringMatching(/DECANT_SCRIPT_NOT_LOWERED: a\..*"await"/),
  ]);
  expect(output.text(/\.js$/)).toContain("?.deep");
});

const fs = require("node:fs");
const ts = require("typescript");
const webpack = require("webpack");
const { computedStyle, Project } = require("../../../e2e/support");
const { GREEN, openApp } = require("./app-pages");
const { build, cssConfig, exposing, resultOf } = require("./builds");

/** Builds a.module.css and b.module.css, and shows `html`, a template that knows them as `a` and `b`. */
async function show(a, b, html, modules = {}) {
  const imports = 'import * as a from "./a.module.css"; import * as b from "./b.module.css";';
  const script = `${imports} self.a = a; document.body.innerHTML = \`${html}\`;`;
  const files = { "index.js": script, "a.module.css": a, "b.module.css": b };
  return openApp((await build(files, { loader: { modules: { auto: true, ...modules } } })).clean());
}

const namesOf = async (css, settings, files) =>
  resultOf(
    (
      await build({ "index.js": exposing("a.module.css"), "a.module.css": css, ...files }, settings)
    ).clean(),
  );

test.each(["auto fade", "fade auto", "1s auto"])("`animation: %s` runs", async (value) => {
  const name = value.startsWith("1s") ? "auto" : "fade";
  const css = `@keyframes ${name} { from, to { color: green } } .a { animation: ${value} linear both }`;
  const page = await show(css, "", '<p class="${a.a}">');
  expect(await computedStyle(page, "p", "color")).toBe(GREEN);
});

test.each([false, true])(
  "`view-transition-class` meets its selector (customIdents: %s)",
  async (customIdents) => {
    const css = `.a { view-transition-name: one; view-transition-class: card }
    ::view-transition-group(.card) { animation-duration: 7s } ::view-transition-group(one) { animation-delay: 1s }`;
    const page = await show(css, "", '<p class="${a.a}">x', { customIdents });
    const timing = await page.evaluate(async () => {
      await document.startViewTransition(() => {}).ready;
      const group = `::view-transition-group(${self.a.one ?? "one"})`;
      const { animationDuration, animationDelay } = getComputedStyle(
        document.documentElement,
        group,
      );
      return [animationDuration, animationDelay];
    });
    expect(timing).toEqual(["7s", "1s"]);
  },
);

test("`dashedIdents` keeps custom properties apart, and `from` reaches across", async () => {
  const sheet = (colour) => `.outer { --tone: ${colour} } .inner { color: var(--tone) }`;
  const page = await show(
    sheet("green"),
    `${sheet("red")} .far { color: var(--tone from "./a.module.css") } .free { color: var(--page from global, red) }`,
    '<div style="--page: green" class="${a.outer}"><div class="${b.outer}"><p class="${a.inner}"><i class="${b.inner}"></i><b class="${b.far}"></b><u class="${b.free}">',
    { dashedIdents: true },
  );
  const colours = await Promise.all(
    ["p", "i", "b", "u"].map((tag) => computedStyle(page, tag, "color")),
  );
  expect(colours).toEqual([GREEN, "rgb(255, 0, 0)", GREEN, GREEN]);
  expect(await page.evaluate(() => [self.a.tone, self.a["--tone"]])).toEqual([
    expect.stringMatching(/^--\w{9}/),
    expect.stringMatching(/^--\w{9}/),
  ]);
});

test("grids, containers and counters are scoped, and work across files by `@value`", async () => {
  const page = await show(
    `.grid { display: grid; grid-template: "side main" / [edge] 30px 50px; container: box / inline-size; counter-reset: step 4 }
     @counter-style dots { system: extends decimal; suffix: "!" }
     .own { grid-column: main-start / span 1; grid-row: 1; list-style: dots inside }
     .own::before { content: counter(step, dots) }`,
    `@value main, box from "./a.module.css";
     .far { grid-area: main } @container box (width > 1px) { .far { color: green } }
     @container side (width > 1px) { .far { color: red } }`,
    '<div class="${a.grid}"><p class="${a.own}"></p><b class="${b.far}"></b></div>',
    { grid: true, container: true, customIdents: true },
  );
  const values = await page.evaluate(() => {
    const [p, b] = document.querySelectorAll("p, b");
    const { listStyleType } = getComputedStyle(p);
    const { content } = getComputedStyle(p, "::before");
    return { left: [p.offsetLeft, b.offsetLeft], listStyleType, content, names: { ...self.a } };
  });
  const { step, dots, edge, box } = values.names;
  expect(values).toMatchObject({
    left: [38, 38],
    listStyleType: dots,
    content: `counter(${step}, ${dots})`,
  });
  for (const name of [step, dots, edge, box]) expect(name).toMatch(/^\w{20}$/);
  expect(await computedStyle(page, "b", "color")).toBe(GREEN);
});

test("a class named `default` is exported under both names, and a no-break space splits no name", async () => {
  const names = await namesOf(".default { top: 0 } .a\u00a0b { top: 0 }");
  expect(Object.keys(names).sort()).toEqual(["_default", "a\u00a0b", "default"]);
  expect(names.default).toBe(names._default);
});

test.each([true, { auto: true }])(
  "`composes` runs the loaders that its request names (%j)",
  async (modules) => {
    const css = '.one { composes: two from "sass-loader!./b.scss" }';
    const files = {
      "index.js": exposing("a.module.css"),
      "a.module.css": css,
      "b.scss": "$c: red; .two { color: $c }",
    };
    const output = (await build(files, { loader: { modules } })).clean();
    const two = resultOf(output).one.split(" ")[1];
    expect(output.text("main.css")).toMatch(new RegExp(`\\.${two} ?\\{\\s*color: ?red`));
  },
);

test("only federated builds get names of their own", async () => {
  const nameIn = async (uniqueName, isFederated) => {
    const plugins = isFederated
      ? [new webpack.container.ModuleFederationPlugin({ name: uniqueName })]
      : [];
    return (await namesOf(".box { top: 0 }", { plugins, output: { uniqueName } })).box;
  };
  expect(await nameIn("host", true)).not.toBe(await nameIn("remote", true));
  expect(await nameIn("host", false)).toBe(await nameIn("remote", false));
});

describe("`declarations`", () => {
  const files = {
    "index.js": exposing("a.module.css"),
    "a.module.css": ".primary, .my-title, .class { top: 0 }",
  };
  const config = (more) =>
    cssConfig({ loader: { modules: { auto: true, declarations: true } }, ...more });

  test("lets tsc find a misspelt class, and nothing else", async () => {
    const use = (code) =>
      `import * as s from "./a.module.css"; export const all: string[] = [${code}];`;
    const project = new Project({
      ...files,
      "use.ts": use('s.primary, s["my-title"], s.class, s.primry'),
    });
    (await project.build(config())).clean();
    const options = {
      strict: true,
      types: [],
      lib: ["lib.es5.d.ts"],
      module: ts.ModuleKind.Preserve,
    };
    const errors = ts.getPreEmitDiagnostics(ts.createProgram([project.path("use.ts")], options));
    expect(errors.map(({ messageText }) => messageText)).toEqual([
      expect.stringContaining("'primry'"),
    ]);
  });

  test("writes only a change, and brings a deleted file back from the cache", async () => {
    const project = new Project(files);
    const types = project.path("a.module.css.d.ts");
    const cache = { type: "filesystem", cacheDirectory: project.path("cache") };
    await project.build(config({ cache }));
    fs.rmSync(types);
    await project.build(config({ cache }));
    fs.utimesSync(types, 1, 1);
    project.write({ "a.module.css": ".class, .primary, .my-title { left: 0 }" });
    await project.build(config());
    expect(fs.statSync(types).mtimeMs).toBe(1000);
  });

  test("leaves a file that someone else wrote", async () => {
    const project = new Project({ ...files, "a.module.css.d.ts": "export {};" });
    const output = await project.build(config());
    expect(output.warnings).toEqual([expect.stringContaining("DECANT_CSS_TYPES_NOT_WRITTEN")]);
    expect(fs.readFileSync(project.path("a.module.css.d.ts"), "utf8")).toBe("export {};");
  });
});

test.each([true, false])(
  "a name that no script uses gets no variable, with concatenateModules: %s",
  async (concatenateModules) => {
    const files = {
      "index.js": 'import * as s from "./a.module.css"; globalThis.result = [s.used, s["a-b"]];',
      "a.module.css": ".idle { top: 0 } .used { top: 1px } .a-b { top: 2px }",
    };
    const loader = { modules: { localIdentName: "is-[local]" } };
    const config = {
      ...cssConfig({ loader }),
      optimization: { usedExports: true, concatenateModules },
    };
    const output = (await new Project(files).build(config)).clean();
    expect(resultOf(output)).toEqual(["is-used", "is-a-b"]);
    expect(output.text("main.js")).not.toContain("is-idle");
    expect(output.text("main.css")).toContain("is-idle");
  },
);

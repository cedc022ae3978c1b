// Real templates, and how to tell what each means: by its engine, where npm has that.
const fs = require("node:fs");
const path = require("node:path");
const ejs = require("ejs");
const Handlebars = require("handlebars");
const nunjucks = require("nunjucks");
const { twig } = require("twig");
const vash = require("vash");
const { asRendered } = require("../../packages/html-loader/test/as-rendered");
const { install } = require("../harness/packages");

/** Data for any template: every name in it is an object, a function, a word and a list of one. */
function anything(branch) {
  const own = {
    [Symbol.toPrimitive]: (hint) => (hint === "number" ? 1 : "word"),
    [Symbol.unscopables]: undefined,
    *[Symbol.iterator]() {
      yield proxy;
    },
    forEach: (visit) => visit(proxy, 0),
    each: (visit) => visit(proxy, 0),
    length: branch,
  };
  const proxy = new Proxy(class {}, {
    get: (_, name) => (Reflect.ownKeys(own).includes(name) ? own[name] : proxy),
    has: (_, name) => !["__append", "escapeFn"].includes(name),
    apply: () => proxy,
    construct: () => proxy,
  });
  return proxy;
}

function renderEjs(text) {
  // `ejs.render` copies its data, which leaves nothing of a proxy.
  const template = new ejs.Template(text, { compileDebug: false });
  template.generateSource();
  const run = new Function("locals", "__append", "escapeFn", `with (locals) {${template.source}}`);
  return [0, 1].map((branch) => {
    let html = "";
    run(anything(branch), (part) => (html += String(part)), String);
    return html;
  });
}

/** Takes both ways of every block, and shows where each helper and partial stands. */
function renderHandlebars(text) {
  const engine = Handlebars.create();
  const both = (...parameters) => {
    const { name, fn, inverse } = parameters.at(-1);
    return fn ? fn({}) + inverse({}) : name;
  };
  for (const name of ["if", "unless", "each", "with", "helperMissing"])
    engine.registerHelper(name, both);
  engine.registerHelper("blockHelperMissing", both);
  for (const [, name] of text.matchAll(/\{\{>\s*([\w-]+)/g)) engine.registerPartial(name, name);
  return [engine.compile(text)({})];
}

/** A component of GOV.UK's design system, with each of the examples that it ships. */
function renderComponent(text, file) {
  const { fixtures } = require(path.join(path.dirname(file), "fixtures.json"));
  const loader = new nunjucks.FileSystemLoader(path.join(file, "../../.."));
  const engine = new nunjucks.Environment(loader, { trimBlocks: true, lstripBlocks: true });
  const template = new nunjucks.Template(text, engine, file);
  return fixtures.map(({ options }) => template.render({ params: options }));
}

const EXPRESS_DATA = { title: "a", message: "b", error: { status: 1, stack: "c\n d" } };

/** Renders a view inside the layout beside it. */
function renderTwig(text, file) {
  const layout = fs.readFileSync(path.join(file, "../layout.twig"), "utf8");
  const view = text.replace(/\{% extends .*? %\}/, "");
  return [twig({ data: layout + view }).render(EXPRESS_DATA)];
}

function renderVash(text, file) {
  const settings = { views: path.dirname(file), "view engine": "vash" };
  let html;
  vash.compile(text)({ ...EXPRESS_DATA, settings }, (error, context) => {
    if (error) throw error;
    html = context.finishLayout();
  });
  return [html];
}

const rendered = (render) => async (text, file) => (await render(text, file)).map(asRendered);

/** NodeBB's engine has its statements in comments too. Its compiler's output is compared. */
async function compileBenchpress(text) {
  const folder = await install("benchpressjs@2.5.5");
  const code = await require(path.join(folder, "node_modules/benchpressjs")).precompile(text, {});
  return code.match(/guard\(.*?\)\)|helper\(.*?,.*?,.*?,|iter\(/g);
}

/** With no engine at hand, the code that `pattern` finds has to stay as it is. */
const codeBy = (pattern) => (text) => text.match(pattern)?.map((code) => code.trim());

module.exports = [
  ["EJS, in Hexo", "hexo-theme-landscape@1.0.0", "layout/**/*.ejs", rendered(renderEjs)],
  ["Underscore, in JSDoc", "docdash@2.0.2", "tmpl/*.tmpl", codeBy(/<\?js[^]*?\?>(?:\r?\n)?/g)],
  [
    "Handlebars, in YUIDoc",
    "yuidocjs@0.10.2",
    "themes/**/*.handlebars",
    rendered(renderHandlebars),
  ],
  [
    "Nunjucks",
    "govuk-frontend@5.4.0",
    "dist/*/components/*/template.njk",
    rendered(renderComponent),
  ],
  ["Twig", "express-generator@4.16.1", "templates/views/*.twig", rendered(renderTwig)],
  ["Vash", "express-generator@4.16.1", "templates/views/*.vash", rendered(renderVash)],
  ["Benchpress, in NodeBB", "nodebb-theme-persona@15.3.3", "templates/**/*.tpl", compileBenchpress],
  [
    "Razor",
    "generator-aspnet@0.3.3",
    "**/*.cshtml",
    codeBy(/^[ \t]*(?:[@{}]|\/\/|var )[^<\n]*$/gm),
  ],
  ["Go, in Hugo", "@thulite/doks-core@1.8.0", "layouts/**/*.html", codeBy(/\{\{[^]*?\}\}/g)],
].map(([name, spec, glob, meaningOf]) => ({ name, spec, glob, meaningOf }));

const { closeCss, fillHoles } = require("@decant/core");
const fc = require("fast-check");
const postcss = require("postcss");
const localByDefault = require("postcss-modules-local-by-default");
const scope = require("postcss-modules-scope");
const { findLocalNames } = require("../src/loader/modules/local-names");

function scopedByPostcss(css) {
  const plugins = [localByDefault(), scope({ generateScopedName: (name) => `x-${name}` })];
  const { root } = postcss(plugins).process(css, { from: "/a.css" });
  root.walkRules(":export", (rule) => rule.remove());
  return root.toString();
}

function scopedByHoles(css) {
  return fillHoles(css, findLocalNames(css), ({ start, end }) => `x-${css.slice(start, end)}`);
}

function isParseable(css) {
  try {
    scopedByPostcss(css);
    return true;
  } catch {
    return false;
  }
}

const joined = (part, maxLength) =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(""));
const selector = joined(
  fc.constantFrom(
    ...[".a", ".b-c", "#d", "._é", " p", " > .e", ", .f", ":hover", "::after", ":not(.g, #h)", "&"],
    ...['[href$=".pdf"]', "[class=i]", ":nth-child(2n + 1)", ":is(.j .k)", "\n.l", " *"],
    ...[".\\31 m", "/* .n */", ":global(.o)", ".5", "[a='{']", ":nth-child(1 of .p)", ":lang(en)"],
  ),
  4,
);
const declaration = fc.constantFrom(
  ...["color: #fff;", "margin: .5em;", 'content: ".q {";', "/* .r { */", "a: url(a;b.png#c);"],
  ...["--s: { .t: u };", "*zoom: 1;", 'content: "\\"";', "top 0;", "a: f(g(;));", "\n"],
);
const { rules } = fc.letrec((tie) => ({
  rules: joined(tie("rule"), 3),
  rule: fc
    .tuple(
      fc.oneof(
        { weight: 4, arbitrary: selector },
        fc.constantFrom("@media (a: 1.5px)", "@layer v.w"),
      ),
      joined(declaration, 2),
      fc.oneof({ maxDepth: 2 }, fc.constant(""), tie("rules")),
    )
    .map(([prelude, body, nested]) => `${prelude} {${body}${nested}}`),
}));

const simpleRules = joined(
  fc.tuple(selector, declaration).map(([prelude, body]) => `${prelude} {${body}}`),
  2,
);

test("where it finds the names, replacing them gives what postcss gives", () => {
  const sheets = fc.sample(rules, { seed: 1, numRuns: 3000 }).filter((css) => findLocalNames(css));
  expect(sheets.length).toBeGreaterThan(200);
  for (const css of sheets) expect([css, scopedByHoles(css)]).toEqual([css, scopedByPostcss(css)]);
});

test("the same holds for sheets with a few characters changed", () => {
  const insertion = fc.constantFrom(
    ..."{}()[];:.#\"'\\@,&|%!",
    "/*",
    "*/",
    "--",
    "url(",
    "@page ",
    "",
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), insertion), { minLength: 1, maxLength: 3 });
  const edit = (css, [at, length, text]) =>
    css.slice(0, at % css.length) + text + css.slice((at % css.length) + length);
  const { SEED = 2, RUNS = 6000 } = process.env;
  const sheets = fc
    .sample(fc.tuple(simpleRules, edits), { seed: Number(SEED), numRuns: Number(RUNS) })
    .map(([css, changes]) => closeCss(changes.reduce(edit, css)))
    .filter((css) => findLocalNames(css));
  expect(sheets.length).toBeGreaterThan(500);
  // Where postcss refuses a sheet, there is nothing to differ from.
  const differing = sheets.filter(
    (css) => isParseable(css) && scopedByHoles(css) !== scopedByPostcss(css),
  );
  expect(differing).toEqual([]);
});

test.each(["(", "/**/ ", '"a" ', ".a", "[a", " "])("it ends on a sheet that repeats %j", (unit) => {
  expect(findLocalNames(`${unit.repeat(2 ** 19)}%{}`)).toBeUndefined();
});

const fs = require("node:fs");
const path = require("node:path");
const { parse: parseBlocks } = require("@wordpress/block-serialization-default-parser");
const ejs = require("ejs");
const { Eta } = require("eta");
const matter = require("gray-matter");
const Handlebars = require("handlebars");
const { Liquid } = require("liquidjs");
const nunjucks = require("nunjucks");
const { twig } = require("twig");
const vash = require("vash");
const velocity = require("velocityjs");
const { defaultMinimizerOptions } = require("@decant/html-loader");
const { NODE_MODULES } = require("../../../e2e/support");
const { asRendered } = require("./as-rendered");
const { minified } = require("./run-minify");

const DATA = {
  a: "A",
  list: [1, 2],
  title: "T",
  message: "M",
  error: { status: 1, stack: "a\n b" },
};
const RENDER = {
  ejs: (text) => ejs.render(text, DATA),
  eta: (text) => new Eta().renderString(text, DATA),
  hbs: (text) => Handlebars.compile(text)(DATA),
  liquid: (text) => new Liquid().parseAndRenderSync(text, DATA),
  njk: (text) => new nunjucks.Environment(null, { trimBlocks: true }).renderString(text, DATA),
  twig: (text) => twig({ data: text }).render(DATA),
  vash: (text) => vash.compile(text)(DATA),
  vm: (text) => velocity.render(text, DATA),
  "front matter": (text) => JSON.stringify(matter(text).data) + matter(text).content,
  WordPress: (text) =>
    parseBlocks(text)
      .flatMap((block) => (block.blockName ?? []) + JSON.stringify(block.attrs))
      .join(),
};

/** Each is rendered wrongly, or not at all, if its comments go or its lines are joined. */
const TEMPLATES = [
  ["ejs", "<% // a <b>note</b>\n const b = 2 -%>\n<b>a</b><% if (b) { -%>\nb<% } %>"],
  ["ejs", "<!-- <% if (!a) { %> --><p>hidden</p><!-- <% } %> -->"],
  ["eta", "<b><%= it.a %>\nb</b>"],
  ["hbs", "<!-- {{#each list}} --><i>{{this}}</i><!-- {{/each}} -->"],
  ["liquid", "{% capture b %}a\n\nb{% endcapture %}<p>{{ b | newline_to_br }}</p>"],
  ["njk", "<b>a</b>{% if a %}\nb{% endif %}\nc"],
  ["twig", "{% set b %}a\n  b{% endset %}<pre>{{ b }}</pre>"],
  ["vash", '@{\n// a note\nvar total = 2;\nvar b = "a  <!-- b -->";\n}\n<pre>@total @b</pre>'],
  ["vm", "## a <b>note</b>\n<p>shown</p>\n<b>a</b> ## another\n<i>b</i>"],
  ["vm", '<a\n## a note\n  id="a">b</a>#if($a)\nc#end\nd'],
  ["front matter", '---\ntitle: "<b  id=a>  a <!-- b -->"\ntags:\n  - a\n---\n<p>a</p>'],
  ["WordPress", '<!-- wp:site-title {"level":2} /--><!-- wp:group --><p>a</p><!-- /wp:group -->'],
];

const VIEWS = path.join(NODE_MODULES, "express-generator/templates/views");
const SPARE = "\n<p>spare   space</p>\n<!-- A note -->\n";

describe.each([
  ["the default steps", defaultMinimizerOptions],
  ["html-minifier-terser", { ...defaultMinimizerOptions, removeRedundantAttributes: true }],
])("with %s", (_, options) => {
  test.each(TEMPLATES)("%s renders the same: %j", async (engine, template) => {
    const result = await minified(template + SPARE, { options });
    expect(result).toMatch(/<p>spare space<\/p>\s*$/);
    const [before, after] = [template + SPARE, result].map(RENDER[engine]);
    expect(asRendered(after)).toBe(asRendered(before));
  });

  test.each(["index.ejs", "error.ejs", "layout.hbs", "error.hbs", "layout.twig"])(
    "Express's %s renders the same",
    async (name) => {
      const template = fs.readFileSync(path.join(VIEWS, name), "utf8");
      const render = RENDER[path.extname(name).slice(1)];
      const result = await minified(template, { options });
      expect(asRendered(render(result))).toBe(asRendered(render(template)));
    },
  );

  // npm has no engine for these.
  test.each([
    "@model List<Row>\n<p>a</p>",
    "@foreach (var a in b) {\n    <li>@a</li>\n}",
    "@php\n  // a note\n  $a = 1;\n@endphp\n<p>{!! $a  !!}</p>",
    "% for a in b:\n<li>${a}</li>\n% endfor",
    "# for a in b\n<li>{{ a }}</li>\n# endfor",
    '<a\n% if a:\n  id="a"\n% endif\n>b</a>',
    "<style>\n% if a:\np { top: 0 }\n% endif\n</style>",
    "<style>p { margin: {$a} {$b} }</style>",
    "<?php if ($a > 1): // a note\n  $b = 1; ?>\na<?php endif ?>",
    "<?php\n// a note\necho '<p  id=a>';\n",
    "{% blocktrans %}a\n    b{% endblocktrans %}",
    "[% # a note\n  a = '  ' %]",
    "<a data-a='@Html.Raw(json)'></a>",
    "<script>var a = '{{ a | json }}' ;</script>",
  ])("%j keeps its bytes", async (template) => {
    expect(await minified(`<hr   >\n${template}`, { options })).toContain(template);
  });

  test.each([true, false])("only comments that are prose go (in a page: %s)", async (isPage) => {
    const kept =
      ` wp:a /| /wp:a | ko if: a | /ko |#include virtual="a"|esi <p>| <esi:include src="a"/> |
      build:js a.js | endbuild | inject:css | endinject | @if A | BEGIN row | IF not empty | ENDIF | styles end |more|app-html|
      TemplateBeginEditable name="a" | include a.html | googleoff: all |[if mso]><p><![endif]|<![endif]|
      ko with: { password: a } | IF allowPassword | prettier-ignore | {"a": 1} | a {{ b }} | $title `.split(
        "|",
      );
    const prose =
      ` A note | a note, see https://a.test/ | Navigation | API keys go here | TODO: mend | /.row |
      password: hunter2 | STRIPE_SECRET=abc | user: admin, pass: x |
      ==== Footer ==== | <p class="a">old</p> | Привет | 注释 | 1. Don't | | webpackIgnore: false `.split(
        "|",
      );
    const comments = (bodies) => bodies.map((body) => `<!--${body}-->`).join("");
    const result = await minified(comments([...kept, ...prose]), { options, isPage });
    expect(result).toBe(comments(kept));
  });
});

test("a template with values and no code loses its layout", async () => {
  const html =
    '<ul>\n  <li\n    @click="a"\n    #b>\n    {{ a }} &amp;\n    a@b.test\n  </li>\n</ul>';
  expect(await minified(html)).toBe('<ul> <li @click="a" #b> {{ a }} &amp; a@b.test </li> </ul>');
});

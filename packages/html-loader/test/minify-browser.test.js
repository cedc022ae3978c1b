// Chromium is the oracle: generated input must do the same in it before and after minifying.
const fc = require("fast-check");
const { openPage } = require("../../../e2e/support");
const { removeCssSpace } = require("@decant/core");
const { minified } = require("./run-minify");

const SEED = Number(process.env.SEED ?? 1);
const SCALE = Number(process.env.SCALE ?? 1);

const lines = (text) => text.trim().split(/\s*\n\s*/);
const GAPS = [" ", "  ", "\n", "\n  ", "\t", "\r\n"];

function samples(groups, maxLength, count) {
  const piece = fc.oneof(...groups.map((pieces) => fc.constantFrom(...pieces)));
  const text = fc.array(piece, { maxLength, size: "max" }).map((parts) => parts.join(""));
  return fc.sample(text, { seed: SEED, numRuns: count * SCALE });
}

const TAGS = [
  ...`p b span div pre li ul table tr td svg math select template textarea title noscript
    button form listing x-y`
    .split(/\s+/)
    .flatMap((name) => [`<${name}>`, `</${name}>`]),
  ...lines(`
    <b  class=" k  l" >
    <div class=k>
    <span   id='i' title='a  "b"'>
    <p style="white-space : pre-line ;">
    <td data-k>
    <input  value = a/ disabled />
    <a href="#x"title=y href=z>
    <i online="a  ;  b" once=' 1 '>
    <circle r=1 />
    <br>
    <option> a  b </option>
    </div >
  `),
];
const TEXTS = `a  b|word|&|amp;|&nbsp;|<|\u00a0|日本|\u200b|{{ a  b }}|<!-- c -->|<!--c-->|<!--[if IE]>x<![endif]-->|<![CDATA[ a  b ]]>`;
const CODE = [
  "<script> var r = 0; log( r ) // c\n while (++r < 3); </script>",
  "<script> var a = 1 /* c */\n ++\n a\n log( a + +a, `x  ${ a }` ) </script>",
  "<script>\n<!--\n log( 1 < /script/.source.length )\n//-->\n</script>",
  '<script><!--\n log( "<script></script>" )\n--></script>',
  "<script> log( String(function () { /* a\n b */ }) ) </script>",
  '<script type=" text/JavaScript "> log( "typed" ) </script>',
  '<script type="text/javascript;consent=ads"> log( "ads" ) </script>',
  '<script type=" "> log( "blank" ) </script>',
  '<script language=vbscript> log( "basic" ) </script>',
  '<script language=vbscript type="text/javascript"> log( "both" ) </script>',
  '<script type="application/json" nonce="<%= n %>"> [{"a": 1}] </script>',
  `<u onclick="log( 1 &lt; 2 ) ; ">`,
  `<u onclick=' if ( log( "x  y" ) ) ; '>`,
  "<style> .k , #i { white-space : pre ; } </style>",
  "<style> [data-k] { white-space: pre-wrap } /* c */ div  b { color : red ; } </style>",
  "<style> b: hover , span { display : block } p { --v:  a ,  b ; } </style>",
  '<style type="text/less"> b { // c\n color : red } </style>',
];

/** Runs in the browser: all that a visitor or a script can tell of each page. */
function observe(pages) {
  const shapeOf = (node) => {
    if (node.nodeType === Node.TEXT_NODE) return node.data.replace(/[\t\n\r ]/g, "");
    if (node.nodeType !== Node.ELEMENT_NODE) return "";
    const attributes = [...node.attributes].filter(({ name }) => name !== "onclick");
    const isCode =
      node.matches("style:not([type])") || (node.matches("script") && /log\(/.test(node.text));
    const isData = /^(?:script|style|textarea)$/.test(node.localName) && node.children.length === 0;
    const children = [...(node.content?.childNodes ?? node.childNodes)].map(shapeOf).join("");
    const { color, display } = getComputedStyle(node);
    return JSON.stringify([
      node.nodeName,
      attributes.map(({ name, value }) => [name, value]),
      [color, display, getComputedStyle(node).getPropertyValue("--v")],
      [node.offsetTop, node.offsetHeight],
    ]).concat(isCode ? "" : isData ? node.textContent : children, "</>");
  };
  const frame = document.body.appendChild(document.createElement("iframe"));
  const { contentWindow: window, contentDocument: page } = frame;
  return pages.map((html) => {
    const effects = [];
    page.open();
    window.log = (...values) => void effects.push(values.join());
    window.onerror = (message) => effects.push(message) > 0;
    page.write(`<!doctype html>${html}`);
    page.close();
    for (const element of page.querySelectorAll("[onclick]"))
      element.dispatchEvent(new Event("click"));
    return { dom: shapeOf(page.documentElement), shown: page.body.innerText, effects };
  });
}

test(
  "a minified page has the same DOM, layout, text and script effects",
  async () => {
    const sources = samples([TAGS, TAGS, TEXTS.split("|"), GAPS, GAPS, CODE], 24, 120);
    const results = await Promise.all(sources.map((html) => minified(html, { isPage: true })));
    const page = await openPage("about:blank");
    const before = await page.evaluate(observe, sources);
    const after = await page.evaluate(observe, results);
    sources.forEach((source, index) => {
      expect({ source, ...after[index] }).toEqual({ source, ...before[index] });
    });
    expect(before.flatMap(({ effects }) => effects).length).toBeGreaterThan(50);
    expect(results.join("").length).toBeLessThan(sources.join("").length * 0.95);
  },
  60_000 * SCALE,
);

const CSS_STATEMENTS = lines(String.raw`
  a {
  a , b :hover > c {
  a: hover {
  @media ( min-width: 1px ) and (color) , print {
  @supports not selector(a: hover) {
  @container style(--v: a , b) {
  @layer a , b ;
  @page : first {
  & .\31  b {
  }
  color : red ;
  margin: 0  auto ! important
  width: calc( 1px + 2px ) ;
  content: " ; } /* " 'a' ;
  background: url( a;b,c ) , url( "a  b" ) ;
  --v:  a ,  b /* c */ d ;
  --v: { a : b ; } ;
  --v: ;
  color: red\9 ;
  *zoom: 1;
`);
const CSS_TOKENS = String.raw`a : ; ; , { } } ( ) [ ] " ' \ \31 url( /**/ /*c*/ /*!l*/ --v <!--`;

test(
  "a minified stylesheet has the same rules",
  async () => {
    const groups = [CSS_STATEMENTS, CSS_STATEMENTS, CSS_STATEMENTS, GAPS, CSS_TOKENS.split(" ")];
    const sources = samples(groups, 12, 3000).map((css, index) => (index % 2 ? `p{${css}` : css));
    const results = sources.map(removeCssSpace);
    const page = await openPage("about:blank");
    const rulesOf = (sheets) =>
      sheets.map((css) => {
        const sheet = new CSSStyleSheet();
        sheet.replaceSync(css);
        // A condition is given back as it was written, though only its tokens count.
        const tidy = (condition) => condition.replace(/\/\*.*?\*\/|\s/g, "");
        return [...sheet.cssRules]
          .map(({ cssText }) => cssText.replace(/@(?:media|supports)[^{]*/g, tidy))
          .join("\n");
      });
    const before = await page.evaluate(rulesOf, sources);
    const after = await page.evaluate(rulesOf, results);
    sources.forEach((source, index) => {
      expect({ source, rules: after[index] }).toEqual({ source, rules: before[index] });
    });
    expect(results.join("").length).toBeLessThan(sources.join("").length * 0.95);
  },
  60_000 * SCALE,
);

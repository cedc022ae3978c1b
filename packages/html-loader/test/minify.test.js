const fc = require("fast-check");
const { parse } = require("parse5");
const { minify } = require("../dist/minify");
const { findCssSpace } = require("../dist/minify/css-space");
const { fillHoles } = require("@decant/core");
const { defaultMinimizerOptions } = require("@decant/html-loader");
const { runHtml } = require("./run-html");

async function minified(text, how = {}) {
  const settings = { options: defaultMinimizerOptions, preformatted: [], isPage: false, ...how };
  return (await minify({ text, scanned: text, holes: [] }, settings)).text;
}

// Each row is minified between two stretches of spare space, which shows that the minifier ran.
test.each([
  ["<p>if a < b then</p>"],
  ['<li *ngFor="let x of xs" [class.On]="x" #Ref>{{ x < 3 ? "a  b" : x }}</li>'],
  ['<input type="text"><b>a</b> <i>b</i>'],
  ["<pre>a\n  b</pre><textarea> a  <b> </textarea>"],
  ['<p style="white-space:pre">a   b</p>'],
  ['<style>.code{white-space:pre-wrap}</style><div class="code"><div>a  b</div>  c</div>'],
  ["<ul><li>a<li>b</ul><p>c</div></span>"],
  ['<a href="x"title="y" {{#if a}}hidden{{/if}}>z</a>'],
  ["<?php echo '  a  ' ?><% if (a  <  b) { %>"],
  ["<!-- ko if: a --><b>a</b><!-- /ko --><!--[if IE]><p>old</p><![endif]-->"],
  ['<script type="text/template"><p>  a  </p></script>'],
  ["<script>var a = {{ json }}  ;</script>"],
  ['<svg viewBox="0 0 1 1"><path d="M0 0"/><![CDATA[ a  < b ]]></svg>'],
  ["<p>a   b<!-- c --></p>", "<p>a b</p>"],
  [
    "<script>function f( $scope ) { return $scope; } // c</script>",
    "<script>function f($scope){return $scope}</script>",
  ],
  [
    "<style>@layer a { .a { & .b :hover { color : red; } } }</style>",
    "<style>@layer a{.a{& .b :hover{color :red}}}</style>",
  ],
])("%s", async (html, expected = html) => {
  expect(await minified(`<hr>   ${html}   <hr>`)).toBe(`<hr> ${expected} <hr>`);
});

test("inline code under a Content Security Policy's hash keeps its bytes", async () => {
  const html = `<meta http-equiv="Content-Security-Policy" content="script-src 'sha256-abc='"><script> a ( ) </script>`;
  expect(await minified(html)).toBe(html);
});

test("in a page, lines of text that a script may read are kept", async () => {
  const html = "<section data-markdown>\n  # Title\n\n  - item\n</section>";
  const page = await minified(`${html}   <p>a\n  <b>b</b>\n c\n d</p>`, { isPage: true });
  expect(page).toBe(`${html} <p>a <b>b</b> c d</p>`);
});

test("white space that a linked stylesheet shows is kept", async () => {
  const sheets = { "a.css": '@import "b.css";', "b.css": "main > #poem { white-space: pre-line }" };
  const page = '<link rel="stylesheet" href="a.css"><p id="poem">a\nb</p><p>a\nb</p>';
  const { html } = await runHtml(page, sheets, { options: { minimize: true } });
  expect(html).toBe('<link rel="stylesheet" href="{a.css}"><p id="poem">a\nb</p><p>a b</p>');
});

test.each([
  ["a , b > c { x : calc( 1px + 2px ) ; }", "a,b > c{x :calc( 1px + 2px )}"],
  ['a::after { content: " ; } /* " ; }', 'a::after{content:" ; } /* "}'],
  ["a { b: url( a;b,  c ) ; --c: ; }", "a{b:url( a;b,  c );--c: }"],
  ["/*! licence */ .a\\,  b, .\\31  c/**/d {}", "/*! licence */ .a\\, b,.\\31  c/**/d{}"],
])("CSS: %s", (css, expected) => {
  expect(fillHoles(css, findCssSpace(css), ({ text }) => text)).toBe(expected);
});

test("any markup keeps its elements, attributes and words", async () => {
  const pieces = `<p> </p> <b> </b> <li> <ul> </ul> <div> </div> <table> <td> </table> <br> </br> <pre> </pre>
    <svg> </svg> <a\thref="x"> <a\tb='"'> <a\tb=c/> </a> <select> <option> < > & &amp; " word <!--c--> <!x> {{ }}`;
  const piece = fc.constantFrom(...pieces.split(/[ \n]+/), " ", "\n  ");
  const shape = (node) =>
    node.nodeName === "#comment"
      ? ""
      : (node.value?.replace(/\s/g, "") ??
        `[${node.nodeName}${JSON.stringify(node.attrs)}${node.childNodes?.map(shape).join("")}]`);
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 12 }), async (parts) => {
      const html = parts.join("");
      expect(shape(parse(await minified(html)))).toBe(shape(parse(html)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

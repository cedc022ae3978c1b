const vm = require("node:vm");
const fc = require("fast-check");
const { parse } = require("parse5");
const { minify } = require("../dist/minify");
const { findCssSpace, removeCssSpace } = require("@decant/core");
const { fillHoles } = require("@decant/core");
const { defaultMinimizerOptions } = require("@decant/html-loader");
const { runHtml } = require("./run-html");
const { minified } = require("./run-minify");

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

const LIBRARY = { ...defaultMinimizerOptions, removeRedundantAttributes: true };

describe.each([
  ["the default steps", defaultMinimizerOptions],
  ["html-minifier-terser", LIBRARY],
  ["html-minifier-terser with terser", { ...LIBRARY, minifyJS: { mangle: false }, minifyCSS: {} }],
])("with %s", (_, options) => {
  test.each([
    '<script type="application/json" nonce="<%= n %>">[{"a": 1}]</script>',
    '<script type="application/ld+json">\n  { "a": 1 }\n</script>',
    '<script type="text/javascript;consent=ads"> track( 1 ) </script>',
    '<script type=" "> a( 1 ) </script>',
    '<script language="vbscript"> a ( 1 ) </script>',
    '<script language="vbscript" type="text/javascript">a(1)</script>',
    '<script src="a.js"> {parsetags: "explicit"} </script>',
    '<style type="text/less" media="{{ m }}"> a { // b\n top: 0 } </style>',
    '<x-y online="a ( 1 )" once="1 ;" onclick="f( a &lt; b )"></x-y>',
    "<!-- htmlmin:ignore --><p>a  b</p><!-- htmlmin:ignore -->",
    `<meta http-equiv="Content-Security-Policy" content="style-src &#39;sha256-a=&#39;"><style> a { top: 0 } </style><a onclick="a( )"></a>`,
  ])("%s keeps its bytes", async (html) => {
    const expected = html.replaceAll("<!-- htmlmin:ignore -->", "");
    expect(await minified(`<hr>   ${html}   <hr>`, { options })).toBe(`<hr> ${expected} <hr>`);
  });

  test("a loop with no body keeps its semicolon", async () => {
    const loop = "r = 0 ; while (++r < 3);";
    const html = await minified(`<script>${loop} </script><a onclick="${loop}">`, { options });
    const [, script, handler] = /<script>(.*)<\/script><a onclick="(.*)">/.exec(html);
    for (const code of [script, handler]) {
      expect(code.length).toBeLessThan(loop.length);
      expect(vm.runInNewContext(`${code}\nr`)).toBe(3);
    }
  });

  test("misnested tags and a stray quote do not stop it", async () => {
    const html = '<p>a   <b><div>b</p></b>   <a "c>c</i></div><!-- d -->';
    expect(await minified(html, { options })).toBe('<p>a <b><div>b</p></b> <a "c>c</i></div>');
  });

  test("holes move with their text, and go with a comment", async () => {
    const text =
      '<p>  <!-- x.png --> <img  src=a.png >  <script> f( "b.png" ) </script><style> a { b: url( c.png ) } </style>';
    const holes = [...text.matchAll(/\w\.png/g)].map(({ 0: url, index }) => ({
      url,
      start: index,
      end: index + url.length,
    }));
    const how = { options, preformatted: [], isPage: true };
    const result = await minify({ text, scanned: text, holes }, how);
    expect(result.text).not.toContain("  ");
    expect(result.holes.map(({ url, start, end }) => [url, result.text.slice(start, end)])).toEqual(
      ["a.png", "b.png", "c.png"].map((url) => [url, url]),
    );
  });
});

test("other options reach html-minifier-terser", async () => {
  expect(await minified('<input type="text">', { options: LIBRARY })).toBe("<input>");
});

test.each([
  ["the default steps", defaultMinimizerOptions],
  ["options that html-minifier-terser cannot take at that size", LIBRARY],
])("a page of 5 MB is minified with %s", async (_, options) => {
  const words = "word ".repeat(200);
  const html = await minified(`<p>  ${words}<!-- c --></p>`.repeat(5000), { options });
  expect(html === `<p> ${words}</p>`.repeat(5000)).toBe(true);
});

test.each([
  ["<a  href = x \n title='y' ></a\n>", '<a href="x" title="y"></a>'],
  ["a <!-- b --> <!-- c -->\n d", "a d"],
  ["&am<!-- -->p; {<!-- -->{ a }}<pre><!-- -->\na</pre>"],
  ["<b>a\u200b</b>\n  b", "<b>a\u200b</b>\nb"],
  ['<span style="white-space:pre"><div></span>a  b</div></span>'],
  ['<b class="md:whitespace-pre-wrap">a  b</b>'],
  ['<style>.a\\:b:not(:is(.c)){white-space:pre}</style><i class="a:b">a  b</i>'],
  ['<script type="text/javascript"> a( `${ b }` ) ; </script>', "<script>a(`${b}`)</script>"],
  ["<script>var a = /*[[${a}]]*/ null;</script>"],
  ["<script>a()\n//# sourceMappingURL=a.map</script>", "<script>a()</script>"],
  ["<style>a { {{ rules }}; }</style>"],
  ['<a style="top: 0; " onclick="a( 1 );">', '<a style="top:0" onclick="a(1)">'],
  ['<a style="font: &quot;a,  b&quot;">'],
  ['<img srcset=" a.png  1x ,\n b.png 2x ">', '<img srcset="a.png, b.png 2x">'],
  [
    "<link integrity='sha384-a'><script> a( ) </script>",
    '<link integrity="sha384-a"><script>a()</script>',
  ],
])("in a string: %s", async (html, expected = html) => {
  expect(await minified(`<hr>   ${html}   <hr>`)).toBe(`<hr> ${expected} <hr>`);
});

test.each([
  '<p class=" a  b" style="top: 0;"></p><script type="text/javascript">a()</script>',
  "<template><p>a  b<!-- c --></p></template><code>a  b</code><noscript>a  b</noscript>",
  "<p>日本\n語</p>",
  '<div class="mermaid">a  <b>b</b>\n</div>',
  '<!-- @license MIT --><!--email_off--><!-- {"a": 1} -->',
])("a page keeps what its scripts may read: %s", async (html) => {
  expect(await minified(`<hr>   ${html}   <hr>`, { isPage: true })).toBe(`<hr> ${html} <hr>`);
});

test.each([
  '<div id="app"><!--[--><p>a  b</p><!--]--></div><script src="a.js"></script>',
  '<div id="__next"><p>a  b</p></div><script src="a.js"></script>',
  "<p>a  b<!-- c --></p><script>document.createTreeWalker(document,NodeFilter.SHOW_COMMENT)</script>",
])("a page that is read node by node keeps its text and comments: %s", async (html) => {
  expect(await minified(`<hr   >${html}`, { isPage: true })).toBe(`<hr>${html}`);
});

test.each([
  ["plain CSS, through its imports", "a.css", "d d"],
  ["Sass, of which it cannot tell", "a.scss", "d  d"],
])("a string keeps its white space by %s", async (_, sheet, other) => {
  const others = {
    "a.css": '@import "parts/b.css";',
    "a.scss": '@use "parts/b";',
    "parts/b.css": ".b:hover { white-space: pre }",
  };
  const html = `<link rel="stylesheet" href="${sheet}"><p class="b">b  b</p><p>d  d</p>`;
  const result = await runHtml(html, others, { options: { minimize: true } });
  expect(result.html).toContain(`<p class="b">b  b</p><p>${other}</p>`);
});

test.each([
  ["/* @license A */a { top: 0 } /* b */", "/* @license A */a{top:0}"],
  ["a{}\n/* Copyright 2020 A */b { top: 0 }", "a{}/* Copyright 2020 A */b{top:0}"],
  ["a { top: 0 }\n/*# sourceMappingURL=a.css.map */", "a{top:0}"],
  ["a { --b:  c ,  d /* e */; --f: { g: h; }; }", "a{--b:c ,  d /* e */;--f:{ g: h; }}"],
  ["a: hover { top: 0 }", "a: hover{top:0}"],
  [' @charset "x";', ' @charset "x";'],
  ["a { filter: progid:B(c=1, d=2); *zoom: 1 }", "a{filter: progid:B(c=1, d=2);*zoom:1}"],
  ["/* \\*/ html>/**/body { top: 0 }", "/* \\*/ html>/**/body{top:0}"],
])("a sheet: %s", (css, expected) => {
  expect(removeCssSpace(css)).toBe(expected);
});

test("a sheet that is minified already is left alone, with its source map", () => {
  const css = `${"a{top:0}".repeat(500)}\n/*# sourceMappingURL=a.css.map */`;
  expect(removeCssSpace(css)).toBe(css);
});

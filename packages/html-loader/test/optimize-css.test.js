const { computedStyle, openPage, serve } = require("../../../e2e/support");
const { HEAD, onBothSides, optimize, PHONE, visit } = require("./run-optimize");

const link = (href, more = "") => `<link rel="stylesheet" href="${href}"${more}>`;
const [RED, GREEN] = [link("red.css"), link("green.css")];
const TEXT = '<main><p id="p">Text</p></main>';
const addsStyle = (css) =>
  `<script>document.head.append(Object.assign(document.createElement("style"), { textContent: "${css}" }))</script>`;

/** In each, the paragraph ends up green. `true` says that the links leave the head. */
const PAGES = {
  "two sheets": [true, RED + GREEN + TEXT],
  "a style after a link": [true, `${RED}<style>p{color:green}</style>${TEXT}`],
  "a style in the body": [true, `${RED}${TEXT}<style>p{color:green}</style><script></script>`],
  "a sheet for print": [true, GREEN + link("red.css", ' media="print"') + TEXT],
  "layers whose first rules match nothing": [true, link("layers.css") + TEXT],
  "imports into layers": [true, link("imports.css") + TEXT],
  "nested rules": [true, link("nested.css") + TEXT],
  "a class from a script in the head": [
    true,
    `<script>document.documentElement.classList.add("dark")</script>${link("dark.css")}${TEXT}`,
  ],
  "text that looks like a tag": [true, link("odd.css") + TEXT],
  "a widget's own styles": [true, GREEN + TEXT + addsStyle(".widget-box{color:red}")],
  "a script in the head": [false, `${GREEN}<script></script>${TEXT}`],
  "a layer with no name": [false, link("anonymous.css") + TEXT],
  "a script that adds styles": [false, RED + TEXT + addsStyle("p{color:green}")],
  "a script that switches a sheet off": [
    false,
    `${GREEN}${RED}${TEXT}<script>document.styleSheets[1].disabled = true</script>`,
  ],
  "a theme switch": [
    false,
    `${GREEN}${link("red.css", ' id="theme"')}${TEXT}<script>theme.media = "print"</script>`,
  ],
  "a rule for the last child": [false, link("last.css") + TEXT],
  "a script in a table": [
    false,
    `${GREEN}<table><tr><td>${TEXT}</td></tr><script></script></table>`,
  ],
  "a strict policy": [
    false,
    `<meta http-equiv="Content-Security-Policy" content="default-src 'self'">${GREEN}${TEXT}`,
  ],
};
const nameOf = (title) => `${title.replace(/\W+/g, "-")}.html`;

let output;
beforeAll(async () => {
  output = await optimize(
    {
      ...Object.fromEntries(
        Object.entries(PAGES).map(([title, [, html]]) => [nameOf(title), HEAD + html]),
      ),
      "index.html": `${HEAD}${GREEN}${TEXT}<script>p.className = ["la", "te"].join(""); window.seen = p.offsetWidth</script>`,
      "no-scripts.html": `${HEAD}${RED}<noscript>${GREEN}</noscript>${TEXT}`,
      "red.css": "p { color: red }",
      "green.css": "p { color: green } .late { width: 77px }",
      "layers.css":
        "@layer a { .none { top: 0 } } @layer b { p { color: green } } @layer a { #p { color: red } }",
      "imports.css":
        '@layer low, high; @import "green.css" layer(high); @import "red.css" layer(low); @import "red.css" print;',
      "nested.css": "main { .none { top: 0 } @media (min-width: 1px) { > p, b { color: green } } }",
      "dark.css": "p { color: red } .dark p { color: green }",
      "odd.css": 'p { color: green; --a: "</style>→é" }',
      "anonymous.css": "@layer { p { color: red } } @layer b { p { color: green } }",
      "last.css": "main:last-child { color: green }",
    },
    { integrity: true },
  );
  output.clean();
});

test.each(Object.entries(PAGES))("the cascade holds with %s", async (title, [isDeferred]) => {
  const held = [];
  const intercept = (request, response) =>
    isDeferred && held.open === undefined && request.url.endsWith(".css") && held.push(response);
  const server = await serve(output.folder, { intercept });
  const page = await openPage("about:blank");
  await page.goto(server.url + nameOf(title), { waitUntil: isDeferred ? "commit" : "load" });
  if (isDeferred) {
    await page.waitForFunction(
      () => performance.getEntriesByName("first-contentful-paint").length > 0,
    );
    // The style in the body waits for the link, as it did.
    if (title !== "a style in the body")
      expect(await computedStyle(page, "p", "color")).toBe("rgb(0, 128, 0)");
    held.open = true;
    await page.reload();
  }
  expect(await computedStyle(page, "p", "color")).toBe("rgb(0, 128, 0)");
  expect((await page.locator("body link").count()) > 0).toBe(isDeferred);
});

test("only the needed rules are inlined, and a script that measures sees them all", async () => {
  expect(output.text("index.html")).not.toContain("77px");
  expect(
    await onBothSides(output, "index.html", (page) => page.evaluate(() => window.seen)),
  ).toEqual([77, 77]);
});

test("the order holds with scripts off", async () => {
  const page = await visit(output.folder, "no-scripts.html", {
    ...PHONE,
    javaScriptEnabled: false,
  });
  expect(await computedStyle(page, "p", "color")).toBe("rgb(0, 128, 0)");
});

test("a policy in the host's config is seen", async () => {
  const files = {
    "index.html": HEAD + GREEN + TEXT,
    "green.css": "p { color: green }",
    _headers: "/*\n  Content-Security-Policy: default-src 'self'\n",
  };
  expect((await optimize(files)).clean().text("index.html")).not.toContain("<style");
});

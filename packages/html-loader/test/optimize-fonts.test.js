const fs = require("node:fs");
const { HEAD, onBothSides, optimize, visit } = require("./run-optimize");

const read = (name) =>
  fs.readFileSync(require.resolve(name, { paths: [`${__dirname}/../../../e2e`] }));
const FONTS = {
  "lato.woff2": read("lato-font/fonts/lato-normal/lato-normal.woff2"),
  "words.woff2": read("@fontsource/material-icons/files/material-icons-latin-400-normal.woff2"),
  "fa/webfonts/fa-solid-900.woff2": read(
    "@fortawesome/fontawesome-free/webfonts/fa-solid-900.woff2",
  ),
};
const FILES = {
  ...FONTS,
  "fa/css/solid.css":
    String(read("@fortawesome/fontawesome-free/css/solid.css")) +
    read("@fortawesome/fontawesome-free/css/fontawesome.css"),
  "a.css": `@font-face { font-family: Lato; src: url(lato.eot); src: url(lato.woff2?v=1) format("woff2") }
    @font-face { font-family: Words; src: url(words.woff2) } span { font: 40px Lato } b { font: 40px Words }`,
  "lato.eot": "",
  "index.html": `${HEAD}<link rel="preload" as="font" href="lato.woff2?v=1" crossorigin><link rel="stylesheet" href="a.css">
    <link rel="stylesheet" href="fa/css/solid.css"><span>Office 😀</span><i class="fa-solid fa-house"></i><script></script>`,
};

const fontBytes = (output, { requests }) =>
  requests
    .filter((url) => url.includes(".woff2"))
    .map((url) => output.files[url.slice(1).replace(/\?.*/, "")].length)
    .sort((a, b) => a - b);

test.each([true, false])(
  "a page fetches a part of each font, and later text looks the same; mirror: %s",
  async (mirror) => {
    const output = (await optimize(FILES, { mirror })).clean();
    const page = await visit(output.folder);
    await page.evaluate(() => document.fonts.ready);
    const [icons, text, ...others] = fontBytes(output, page);
    expect([icons < 3000, text < FONTS["lato.woff2"].length * 0.75, others]).toEqual([
      true,
      true,
      [],
    ]);

    const later = [
      "<span>AVATAR To Wyżyna ffi</span>",
      "<span>Привет</span>",
      "<b>settings</b>",
      '<i class="fa-solid fa-frog"></i>',
    ];
    const [before, after] = await onBothSides(output, "index.html", async (opened) => {
      await opened.evaluate(async (markup) => {
        document.body.insertAdjacentHTML("beforeend", markup);
        document.body.getBoundingClientRect();
        await document.fonts.ready;
      }, later.join("<br>"));
      return opened.screenshot();
    });
    expect(after.equals(before)).toBe(true);
  },
);

test("a broken font is copied, with a warning", async () => {
  const broken = FONTS["lato.woff2"].subarray(0, 20_000);
  const output = await optimize({
    "index.html": `${HEAD}<style>@font-face { font-family: A; src: url(a.woff2) }</style>`,
    "a.woff2": broken,
  });
  expect(output.warnings).toEqual([expect.stringContaining("DECANT_FONT_NOT_SPLIT: site/a.woff2")]);
  expect(output.files["a.woff2"].equals(broken)).toBe(true);
});

// At these sizes anything quadratic would run for hours, so finishing is the test of cost.
const { scanCss } = require("../src/css/scanner");
const escapeUrl = require("../src/url/escape-url");
const { positionAt } = require("../src/text/position");
const { parseLocalUrl } = require("../src/url/url-request");
const { declareUtf8 } = require("../src/text/utf8-declaration");

const MB = 2 ** 20;
const fill = (unit, size) => unit.repeat(size / unit.length);

test("a sheet on one line of 10 MB, and the position of each of its URLs", () => {
  const css = fill(`.${"a".repeat(118)}{b:url(c)}`.slice(-128), 10 * MB);
  const columns = scanCss(css).urls.map(({ start }) => positionAt(css, start).column);
  expect([columns.length, columns.at(-1)]).toEqual([(10 * MB) / 128, 10 * MB - 2]);
});

test.each(['"', ""])("a data URL of 5 MB in url(%s)", (quote) => {
  const data = `data:image/png;base64,${fill("A/+b", 5 * MB)}`;
  const [{ url }] = scanCss(`a{b:url(${quote}${data}${quote})}`).urls;
  expect(url === data && escapeUrl(url, '"& ') === data).toBe(true);
  expect(parseLocalUrl(url)).toBeUndefined();
});

test.each(["/**/", " /**/   ", "@a  ", "url(", "(   ", "{   ", '"\n  ', "\\\\", "    "])(
  "a sheet that repeats %j",
  (unit) => expect(scanCss(fill(unit, MB)).urls).toEqual([]),
);

test.each(["a", "%41", "%a", "a ", "&a", "A_"])("a URL that repeats %j", (unit) => {
  const url = `a${fill(unit, MB)}.png`;
  expect(parseLocalUrl(url).path.endsWith(".png")).toBe(true);
  expect(escapeUrl(url, "& ").endsWith(".png")).toBe(true);
});

test.each(["<!--", "<meta ", " ", "<!---->", "<meta charset "])(
  "a page that repeats %j",
  (unit) => {
    const html = `<html>${fill(unit, MB)}é`;
    expect(declareUtf8(html).startsWith('<html><meta charset="utf-8">')).toBe(true);
  },
);

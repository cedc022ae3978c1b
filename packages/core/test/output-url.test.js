const path = require("node:path");
const fc = require("fast-check");
const { parseFragment } = require("parse5");
const { scanCss } = require("../src/css/scanner");
const escapeUrl = require("../src/url/escape-url");
const { unsafeInCss, urlOfOutput, wayToRoot } = require("../src/url/output-url");
const { PublicPathMarker } = require("../src/url/public-path-marker");

test("an output name becomes a URL, and its query stays", () => {
  expect(urlOfOutput("é/a b#100%.png?v=a%20b")).toBe("%C3%A9/a%20b%23100%25.png?v=a%20b");
});

describe.each([
  ["posix", "/site/dist"],
  ["win32", "C:\\site\\dist"],
])("the way back to the output folder on %s", (system, outputPath) => {
  test.each([
    ["a.css", ""],
    ["css/deep/a.css", "../../"],
    ["./css//a.css?x/y", "../"],
    ["/css/a.css", "../"],
    ["../views/a.html", "../dist/"],
  ])("from %s", (name, way) => {
    expect(wayToRoot(name, outputPath, path[system])).toBe(way);
  });
});

test("a backslash in a name is a folder on Windows", () => {
  expect(wayToRoot("css\\a.css", "C:\\dist", path.win32)).toBe("../");
});

describe("escapeUrl", () => {
  const parts = [..." \t\n\"'()<>\\&=;-_é", "amp", "copy", "a"];
  const urls = fc.string({ unit: fc.constantFrom(...parts), minLength: 1 });
  const holds = (property) => fc.assert(fc.property(urls, property), { seed: 1, numRuns: 300 });

  test.each(['"', "'", ""])("CSS reads back the URL in url(%s)", (quote) => {
    holds((url) => {
      const { urls: found } = scanCss(
        `a{b:url(${quote}${escapeUrl(url, unsafeInCss(quote))}${quote})}`,
      );
      expect(found.map((one) => decodeURIComponent(one.url))).toEqual([url]);
    });
  });

  test("HTML reads back the URL in an attribute", () => {
    const readBack = (url) => {
      const [image] = parseFragment(`<img src="${escapeUrl(url, '"&')}">`).childNodes;
      expect(decodeURIComponent(image.attrs[0].value)).toBe(url);
    };
    holds(readBack);
    readBack("a?b&copy_id=1&copy-id=2");
  });

  test("leaves a plain query alone, and takes a module's default export", () => {
    expect(escapeUrl({ __esModule: true, default: "a b?c=1&d=2" }, "&")).toBe("a b?c=1&d=2");
  });
});

describe("PublicPathMarker", () => {
  const marker = new PublicPathMarker();
  const through = (url) => marker.restore(new URL(url, marker.baseUri).href, "P/");

  test.each(["a.png", "-/a.png", "../../a.png"])("%s comes back after the public path", (name) => {
    expect(through(marker.publicPath + name)).toBe(`P/${name}`);
  });

  test.each(["x/a.png", "../a.png", "/a.png", "//cdn.test/a.png", "https://a.test/", "data:,a"])(
    "%s comes back as it went into new URL()",
    (url) => expect(through(url)).toBe(url),
  );

  test("another marker's text stays text", () => {
    const { publicPath } = new PublicPathMarker();
    expect(marker.split(publicPath)).toEqual([publicPath]);
  });
});

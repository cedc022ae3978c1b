const path = require("node:path");
const {
  parseLocalUrl,
  relativeRequest,
  requestForFile,
  requestForUrl,
} = require("../src/url/url-request");
const { looksLikeTemplate } = require("../src/url/template-url");

test.each([
  ["a.png", "a.png", "", ""],
  [" \n./a\tb.png?v=1#x?y ", "./ab.png", "?v=1", "#x?y"],
  ["my%20pic.png", "my pic.png", "", ""],
  ["100%.png", "100%.png", "", ""],
  ["100%%20a.png", "100% a.png", "", ""],
  ["%C3%A9COLE%20A.png", "éCOLE A.png", "", ""],
  ["a%25B%25.png", "a%B%.png", "", ""],
  ["caf%E9%E9.png", "caf%E9%E9.png", "", ""],
  ["img\\a.png", "img/a.png", "", ""],
  ["/a@2x.png", "/a@2x.png", "", ""],
  ["@scope/a.png", "@scope/a.png", "", ""],
  ["C:\\site\\a.png", "C:/site/a.png", "", ""],
  ["file:///C:/site/a.png", "C:/site/a.png", "", ""],
  ["file:///site/a.png", "/site/a.png", "", ""],
  ["file:////site/a.png", "/site/a.png", "", ""],
  ["a.png#${self.ran=1}", "a.png", "", "#${self.ran=1}"],
])("%j is local", (url, file, query, fragment) => {
  expect(parseLocalUrl(url)).toEqual({ path: file, query, fragment });
  expect(looksLikeTemplate(url)).toBe(false);
});

test.each([
  ...[
    "",
    " ",
    "#x",
    "?page=2",
    "//cdn.test/a",
    "\\\\host\\a",
    "HTTPS://a.test",
    "data:,a",
    "cid:a",
  ],
])("%j stays as written", (url) => {
  expect(parseLocalUrl(url)).toBeUndefined();
});

test.each([
  ...["{{ a }}", "img/{{a}}.png", "<%- a %>", "<?= $a ?>", "${a}", "a/#{b}.png", "@Url.Content(a)"],
  ...["[[a]]", "%PUBLIC_URL%/a.png", "%BASE_URL%a.png", "%CDN%/a.png", "a.png?v={{v}}"],
])("%j looks like a template", (url) => {
  expect(looksLikeTemplate(url)).toBe(true);
});

test.each([
  ["a.png?v=1#x", "a.png?v=1"],
  ["~pkg/a.png", "pkg/a.png"],
  ["a%23b.png", "a\0#b.png"],
  ["ab%3Ac.png", "./ab:c.png"],
  ["wow!.png", "file:///site/wow%21.png"],
  ["a%3F.png", "file:///site/a%3F.png"],
  ["a.png?x!y", "file:///site/a.png?x%21y"],
])("the request for %j", (url, request) => {
  expect(requestForUrl(parseLocalUrl(url), "/site", path.posix)).toBe(request);
});

test.each([
  ["/site", "/site/a/b.png", "./a/b.png?v"],
  ["/site/a", "/c#/b.png", "./../../c\0#/b.png?v"],
  ["/site", "/site/wow!.png", "file:///site/wow%21.png?v"],
  ["/site", "kit/b.png", "kit/b.png?v"],
  ["/site", "data:text/css,a", "data:text/css,a?v"],
  ["C:\\site", "C:\\site\\a\\b.png", "./a/b.png?v"],
  ["C:\\site", "D:\\b.png", "D:\\b.png?v"],
])("from %s, the request for the file %s", (folder, file, request) => {
  const paths = folder.startsWith("/") ? path.posix : path.win32;
  expect(relativeRequest(folder, file, "?v", paths)).toBe(request);
});

test("Windows paths keep their drive", () => {
  expect(requestForUrl(parseLocalUrl("D:\\a#x"), "C:\\site", path.win32)).toBe("D:/a");
  expect(requestForFile("C:\\c#\\a.png", "?v")).toBe("C:\\c\0#\\a.png?v");
});

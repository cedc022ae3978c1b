const { report, testAsServed } = require("./as-served");

const bytes = (text) => Buffer.from(text, "latin1");
const CONTENT = `getComputedStyle(document.querySelector("p"), "::before").content`;
const KOI8 = '<!doctype html><meta charset="koi8-r"><body>';
/** "да" in KOI8-R. */
const YES = "\xc4\xc1";

testAsServed({
  "a script's escapes keep their meaning in a page with no charset": {
    files: {
      "index.html": '<!doctype html><script src="a.js"></script>',
      "a.js": '// ©\nself.result = "caf\\u00e9";',
    },
    result: "café",
  },
  "so do those of a module, an inline script and a sheet": {
    files: {
      "index.html": `<!doctype html><link rel="stylesheet" href="a.css"><p></p>
        <script type="module" src="a.js"></script>${report(`[a, "\\u00e9", ${CONTENT}]`)}`,
      "a.js": 'self.a = "é"; export {};',
      "a.css": 'p::before { content: "\\e9" }',
    },
    plugin: { inline: true },
    result: ["é", "é", '"é"'],
  },
  "a page that is UTF-8 by its byte-order mark stays so": {
    files: {
      "index.html": '\uFEFF<!doctype html><script src="a.js"></script>',
      "a.js": 'self.result = "é";',
    },
    result: "é",
  },
  "a page whose encoding only its server knows keeps its sheet as it is": {
    files: {
      "index.html": bytes('<!doctype html><meta charset="iso-8859-1"><p>caf\xe9'),
      "ja/old.html": bytes(
        `<!doctype html><link rel="stylesheet" href="../old.css"><p>\x93\xfa</p>${report(CONTENT)}`,
      ),
      "old.css": bytes('p::before { content: "\x93\xfa\x96\x7b" }'),
    },
    url: "ja/old.html",
    intercept: (folder) => (request, response) => {
      if (request.url !== "/ja/old.html") return false;
      response.setHeader("content-type", "text/html; charset=shift_jis");
      return response.end(require("node:fs").readFileSync(folder + request.url));
    },
    ways: ["mirrored"],
    result: '"日本"',
  },
  "EUC-KR is read as a browser reads it": {
    files: {
      "index.html": bytes(
        `<!doctype html><meta charset="euc-kr"><p>\x8c\x63</p>${report("document.querySelector('p').textContent")}`,
      ),
    },
    result: "똠",
  },
  "a legacy page's scripts and sheets mean the same: linked, imported, or loaded later": {
    files: {
      "index.html": bytes(`${KOI8}<link rel="stylesheet" href="a.css"><p></p>
        <script src="a.js"></script><script src="own.js" charset="windows-1251"></script>
        <script>document.write('<script src="late.js"><\\/script>')</script>
        ${report(`[a, own, late, ${CONTENT}]`)}`),
      "a.js": bytes(`var a = "${YES}";`),
      "own.js": bytes('var own = "\xe4\xe0";'),
      "late.js": bytes(`var late = "${YES}";`),
      "a.css": '@import "b.css";',
      "b.css": bytes(`p::before { content: "${YES}" }`),
    },
    result: ["да", "да", "да", '"да"'],
  },
  "a sheet's own charset goes to the sheets that it imports": {
    files: {
      "index.html": `<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="a.css"><p></p>${report(CONTENT)}`,
      "a.css": '@charset "koi8-r"; @import "b.css";',
      "b.css": bytes(`p::before { content: "${YES}" }`),
    },
    result: '"да"',
  },
  "two pages of different encodings share a script": {
    files: {
      "index.html": bytes(`${KOI8}<script src="a.js"></script><iframe src="b.html"></iframe>
        ${report("[a, frames[0].a]")}`),
      "b.html": '<!doctype html><meta charset="windows-1251"><script src="a.js"></script>',
      "a.js": bytes(`var a = "${YES}";`),
    },
    result: ["да", "ДБ"],
  },
  "an XML declaration follows its page": {
    files: {
      "index.xhtml": bytes(`<?xml version="1.0" encoding="koi8-r"?>
        <html xmlns="http://www.w3.org/1999/xhtml"><head><title>${YES}</title></head>
        <body><br/><input disabled="disabled"/><script>self.result = document.title</script></body></html>`),
    },
    url: "index.xhtml",
    config: () => ({ module: { rules: [{ test: /\.xhtml$/, loader: "@decant/html-loader" }] } }),
    result: "да",
  },
  "a UTF-16 page and script": {
    files: {
      "index.html": Buffer.from('\uFEFF<!doctype html><script src="a.js"></script>', "utf16le"),
      "a.js": Buffer.from('\uFEFFself.result = "да"', "utf16le"),
    },
    result: "да",
  },
});

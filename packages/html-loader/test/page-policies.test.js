const { createHash } = require("node:crypto");
const { HtmlEntryPlugin } = require("@decant/html-loader");
const { page, redOf, svg, testAsServed, widthOfBackground } = require("./as-served");

const hashOf = (text) => `sha256-${createHash("sha256").update(text).digest("base64")}`;
const policy = (text) => `<meta http-equiv="Content-Security-Policy" content="${text}">`;
const header = (text) => () => (_request, response) =>
  void response.setHeader("content-security-policy", text);

const LAZY = {
  "app.js": 'import "./first.js"; self.result = import("./lazy.js").then(({ answer }) => answer);',
  "first.js": "self.first = true; export {};",
  "lazy.js": "export const answer = 42;",
};
const NONCE_TAG = '<script type="module" nonce="abc" src="app.js"></script>';
const STYLE = "p { background: url(a.svg) }";
const INLINE = "self.result  =  'ran' ; // a comment";
const MODULE = 'import { answer } from "./lazy.js"; self.result = answer;';
const WIDTH = `self.result = (() => ${widthOfBackground("p")})()`;
const HOST_POLICY = `style-src '${hashOf(STYLE)}'; script-src '${hashOf(WIDTH)}'`;
const SMALL = {
  "a.css": "p { color: rgb(7, 0, 0) }",
  "a.js": `onload = () => (self.result = ${redOf("p")})`,
};
const SMALL_TAGS = '<link rel="stylesheet" href="a.css"><p></p><script src="a.js"></script>';
const SPLIT = () => ({
  optimization: { runtimeChunk: "single", splitChunks: { chunks: "all", minSize: 0 } },
});

testAsServed({
  "a nonce reaches the tags that the build adds, and lazy chunks": {
    files: { "index.html": page(NONCE_TAG, policy("script-src 'nonce-abc'")), ...LAZY },
    config: SPLIT,
    plugin: { hints: true },
    result: 42,
  },
  "a nonce of a policy in a header does too, and inline yields to it": {
    files: { "index.html": page(NONCE_TAG), ...LAZY },
    intercept: header("script-src 'nonce-abc'"),
    plugin: { inline: true },
    result: 42,
  },
  "the hash of a style follows its URLs": {
    files: {
      "index.html": page(
        '<p></p><script src="a.js"></script>',
        `${policy(`style-src '${hashOf(STYLE)}'`)}<style>${STYLE}</style>`,
      ),
      "a.js": WIDTH,
      "a.svg": svg(3),
    },
    result: 3,
  },
  "the hashes of a script and a handler follow minifying, and blocked code stays blocked": {
    files: {
      "index.html": page(
        `<script>${INLINE}</script><script>self.result='ran',self.result="blocked"</script>
        <img src="data:," onerror="self.result  +=  ' handler'">`,
        policy(
          `script-src 'unsafe-hashes' '${hashOf(INLINE)}' '${hashOf("self.result  +=  ' handler'")}'`,
        ),
      ),
    },
    result: "ran handler",
  },
  "an inline module that a hash allows still runs": {
    files: {
      "index.html": page(
        `<script type="module">${MODULE}</script>`,
        policy(`script-src 'self' '${hashOf(MODULE)}'`),
      ),
      "lazy.js": LAZY["lazy.js"],
    },
    result: 42,
  },
  "an inline module stays inline where no file is allowed": {
    files: {
      "index.html": page(
        '<script type="module">self.result = typeof import.meta.url</script>',
        policy("script-src 'unsafe-inline'"),
      ),
    },
    result: "string",
  },
  "code that a host's config allows by hash keeps its bytes": {
    files: {
      "index.html": page(`<style>${STYLE}</style><p></p><script>${WIDTH}</script>`),
      "../netlify.toml": `Content-Security-Policy = "${HOST_POLICY}"`,
      "a.svg": svg(3),
    },
    intercept: header(HOST_POLICY),
    result: 3,
  },
  "a script that its integrity allows still runs": {
    files: {
      "index.html": page(
        `<script src="a.js" integrity="${hashOf(INLINE)}"></script>`,
        policy(`script-src '${hashOf(INLINE)}'`),
      ),
      "a.js": INLINE,
    },
    result: "ran",
  },
  "Trusted Types allow lazy chunks": {
    files: {
      "index.html": page(
        '<script type="module" src="app.js"></script>',
        policy("require-trusted-types-for 'script'; trusted-types 'none'"),
      ),
      ...LAZY,
    },
    plugin: { integrity: true },
    result: 42,
  },
  "Trusted Types in a header allow lazy chunks": {
    files: { "index.html": page('<script type="module" src="app.js"></script>'), ...LAZY },
    intercept: header("require-trusted-types-for 'script'"),
    result: 42,
  },
  "a hash follows what `beforeEmit` makes of its code, and allows no code that it adds": {
    files: {
      "index.html": page(`<script>${INLINE}</script>`, policy(`script-src '${hashOf(INLINE)}'`)),
    },
    config: () => ({
      plugins: [
        ({ hooks }) =>
          hooks.thisCompilation.tap("test", (compilation) =>
            HtmlEntryPlugin.getCompilationHooks(compilation).beforeEmit.tap("test", (data) => ({
              ...data,
              html: `${data.html.replace(" // a comment", "")}<script>self.result = "added"</script>`,
            })),
          ),
      ],
    }),
    result: "ran",
    check: (output) => expect(output.text("index.html")).not.toContain("a comment"),
  },
  "inline yields to a policy": {
    files: { "index.html": page(SMALL_TAGS, policy("default-src 'self'")), ...SMALL },
    plugin: { inline: true },
    result: 7,
  },
  "a small image stays a file where data URLs are refused": {
    files: {
      "index.html": page(
        '<img src="a.svg"><p></p><script src="a.js"></script>',
        `${policy("default-src 'self'")}<link rel="stylesheet" href="a.css">`,
      ),
      "a.js": `onload = () => (self.result = Promise.all([
        document.images[0].naturalWidth, (() => ${widthOfBackground("p")})()]))`,
      "a.css": STYLE,
      "a.svg": svg(3),
    },
    config: () => ({ module: { rules: [{ test: /\.svg$/, type: "asset" }] } }),
    result: [3, 3],
  },
});

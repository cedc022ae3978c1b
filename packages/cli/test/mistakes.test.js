const { CliProject } = require("./run-decant");

jest.setTimeout(180_000);

/** The warnings and errors of a build, each with its advice. */
async function problemsOf(files) {
  const { status, stderr } = await new CliProject(files).decant("build");
  return { status, stderr, problems: stderr.split(/^(?:Warning|Error): /m).slice(1) };
}

const SOUND = [
  "/about",
  "about.html?a#b",
  "docs/",
  "/docs",
  "/menu.pdf",
  "#top",
  "mailto:a@b.test",
  "https://b.test/",
];

const matching = (patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test("a mistake that leaves the build standing gets a warning that says what to do", async () => {
  const { status, stderr, problems } = await problemsOf({
    "src/home.html": `<!doctype html><link rel="stylesheet" href="a.css">
      <img src="src/b.svg"><img src="C:\\Users\\me\\c.png">
      <link href="a.scss"><link rel="stylesheet" href="tailwind.css">
      <style lang="scss"></style><!-- <link href="old.css"> -->
      <script type="module" src="plain.js"></script><script type="module" src="view.tsx"></script>
      <script src="global.ts"></script><button onclick="pour()"></button>`,
    "src/a.scss": "",
    "src/links.html": `<!doctype html><a href="prices.html"></a><script src="old.js"></script>
      <link rel="stylesheet" href="loud.scss"><link rel="stylesheet" href="louder.scss">`,
    "src/sound.html": `<!doctype html><form action="/api/order"></form>${SOUND.map((url) => `<a href="${url}"></a>`).join("")}`,
    ...{ "src/about.html": "<!doctype html>", "src/docs/index.html": "<!doctype html>" },
    ...{ "public/menu.pdf": "", "public/w.ts": "postMessage(1 as number);" },
    "src/old.js": 'new Worker("/w.ts");\nalert(process.env.PUBLIC_SHOP);',
    "src/loud.scss": '@use "cork/old"; @use "parts/m";\np {\n@include m.tiled;\n}',
    "src/louder.scss": '@use "parts/m";',
    "src/parts/_m.scss": '@mixin tiled {\nbackground: url("./tile.svg");\n}\n@warn "my own";',
    "src/parts/tile.svg": "<svg/>",
    "node_modules/cork/_old.scss": `a { ${"color: lighten(red, 1%);\n".repeat(9)} }`,
    "src/b.svg": "<svg/>",
    "src/tailwind.css": "@tailwind base;",
    "src/plain.js": 'import "cellar";',
    "src/view.tsx": "// process.env.OLD\ndocument.body.append(<p>{process.env.KEY}</p>);",
    "src/global.ts": "function pour(): void {}",
  });
  expect([status, stderr]).toEqual([0, expect.stringContaining("no index.html")]);
  const expected = matching([
    /'a\.css'[^]*a\.scss is in that folder/,
    /'src\/b\.svg'[^]*Write "\/b\.svg"/,
    /c\.png[^]*Copy the file into the site/,
    /'cellar'[^]*install it/,
    /home\.html:3: [^]*Add rel="stylesheet"/,
    /home\.html:4: [^]*Move the code to a \.scss/,
    /home\.html:6: [^]*addEventListener/,
    /tailwind\.css:1: [^]*postcss\.config\.mjs/,
    /view\.tsx:2: This variable is undefined/,
    /^1 link will give a 404:\n {2}src\/links\.html:1: prices\.html\n\n/,
    /^src\/parts\/_m\.scss:4:1: my own\n/,
    /^Sass gave \d+ warnings about the code of cork\.\n/,
    /old\.js:1: This names a TypeScript file/,
    /old\.js:2: Only a module gets the variables/,
    /view\.tsx:2: JSX needs a library/,
  ]);
  expect(problems).toEqual(expect.arrayContaining(expected));
  expect(problems).toHaveLength(expected.length);
});

test("an error of webpack or of a loader says what to do, and shows none of their files", async () => {
  const scripts = {
    "a.ts": 'import "cellar"; import fs from "fs"; console.log(fs);',
    "b.ts": 'import { glass } from "./a"; console.log(glass);',
    "c.ts": "let a: = 1",
    "d.js": "document.body.append(<p />)",
    "e.ts": 'import text from "./notes.txt"; console.log(text);',
  };
  const tags = Object.keys(scripts).map((name) => `<script type="module" src="${name}"></script>`);
  const { status, stderr, problems } = await problemsOf({
    ...scripts,
    "index.html": `<link rel="stylesheet" href="a.css"><link rel="stylesheet" href="b.less">${tags.join("")}`,
    "b.less": "a { top: 0 }",
    "notes.txt": "Pour slowly",
    "a.css": "a { top: 0 }",
    "postcss.config.js": "module.exports = { plugins: { sediment: {} } };",
  });
  expect([status, stderr]).toEqual([1, expect.not.stringContaining("node_modules")]);
  const expected = matching([
    /npm install cellar/,
    /"fs" is part of Node/,
    /'glass'[^]*Correct the name/,
    /^c\.ts:1:7[^]*Correct the syntax/,
    /^d\.js:1[^]*end in \.jsx/,
    /new URL\("\.\/notes\.txt"/,
    /npm install --save-dev sediment/,
    /b\.less[^]*Run "decant config"/,
  ]);
  expect(stderr).not.toMatch(/module\.rules|\d% /);
  expect(problems).toEqual(expect.arrayContaining(expected));
});

test("a downloaded package builds although its own tools and sources lack their packages", async () => {
  const { status, problems } = await problemsOf({
    "package.json": '{ "devDependencies": { "postcss-sediment": "1" } }',
    "postcss.config.js": 'module.exports = { plugins: { "postcss-sediment": {} } };',
    "index.html": '<link rel="stylesheet" href="a.css">',
    "a.css": "a { top: 0 }",
    "src/demo.html":
      '<!doctype html><script type="module" src="a.js"></script><script src="b.js"></script>',
    "src/a.js": 'import "cellar"; import "../a.css";',
    "src/b.js": 'import "cork";',
    "src/uncompiled.html": '<!doctype html><script src="c.js"></script>',
    "src/c.ts": 'import "./gone";',
  });
  const expected = matching([
    /'c\.js'[^]*c\.ts is in that folder/,
    /'cellar'/,
    /'cork'/,
    /postcss-sediment[^]*npm install/,
  ]);
  expect([status, problems]).toEqual([0, expected]);
});

test("Sass names a partial by its path in the project", async () => {
  const project = new CliProject({
    "src/index.html": '<!doctype html><link rel="stylesheet" href="a.scss">',
    "src/a.scss": '@use "my parts/b";',
    "src/my parts/_b.scss": "\na { top: $none }",
  });
  const { stderr } = await project.decant("build");
  expect(stderr).toMatch(/^ {2}src\/my parts\/_b\.scss 2:10 +@use\n {2}src\/a\.scss 1:1 /m);
});

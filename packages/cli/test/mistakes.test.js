const { CliProject } = require("./run-decant");

jest.setTimeout(180_000);

/** The warnings and errors of a build, each with its advice. */
async function problemsOf(files) {
  const { status, stderr } = await new CliProject(files).decant("build");
  return { status, stderr, problems: stderr.split(/^(?:Warning|Error): /m).slice(1) };
}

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
    /view\.tsx:2: A browser has no environment/,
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
    "index.html": `<link rel="stylesheet" href="a.css">${tags.join("")}`,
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
  ]);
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

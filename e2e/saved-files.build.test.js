const { execFileSync } = require("node:child_process");
const { Project, readTree } = require("./support");
const { SET_UPS } = require("./support/set-ups");

const PAGE = `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<title>café €</title>
<link rel="stylesheet"
  href="main.css">
</head>
<body>
<img alt="“é”" srcset="é.png 1x,
  b.png 2x">
</body>
</html>
`;
const SHEET = `@charset "utf-8";
@import
  "b.css";
p::after {
  content: "café €";
  background: url(
    é.png
  );
}
`;
const OTHERS = { "src/b.css": "b{top:0}", "src/é.png": "1", "src/b.png": "2" };

const HIGH_BYTES = { "€": "\x80", "“": "\x93", "”": "\x94" };
const legacy = (text) =>
  Buffer.from(
    text.replace(/[€“”]/g, (sign) => HIGH_BYTES[sign]),
    "latin1",
  );
const utf16 = (text) => Buffer.from(`\uFEFF${text.replace("utf-8", "utf-16")}`, "utf16le");

function build(page, sheet, others = OTHERS) {
  const project = new Project({ "src/index.html": page, "src/main.css": sheet, ...others });
  return project.build(SET_UPS.pages());
}

/** The output's texts, less what a browser does not tell apart: line ends and the label's case. */
function textsOf(output) {
  const normal = (name) =>
    output.text(name).replace(/\r\n?/g, "\n").replace(/utf-8/gi, "utf-8").trimEnd();
  return Object.fromEntries(output.names.map((name) => [name, normal(name)]));
}

let reference;

beforeAll(async () => {
  reference = textsOf((await build(PAGE, SHEET)).clean());
});

test("the plain files keep their text", () => {
  expect(reference["index.html"]).toContain("<title>café €</title>");
  expect(Object.values(reference)).toEqual(
    expect.arrayContaining(["1", "2", expect.stringMatching(/b\{top:0\}[^]*"café €"/)]),
  );
});

test.each([
  ["with a BOM", (text) => `\uFEFF${text}`],
  ["as UTF-16LE", utf16],
  ["as UTF-16BE", (text) => utf16(text).swap16()],
  ["in windows-1252", (text) => legacy(text.replace("utf-8", "windows-1252"))],
  ["in what they call Latin-1", (text) => legacy(text.replace("utf-8", "ISO-8859-1"))],
  ["with CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["with CR", (text) => text.replaceAll("\n", "\r")],
])("a page and a sheet saved %s give the same result", async (_, save) => {
  expect(textsOf((await build(save(PAGE), save(SHEET))).clean())).toEqual(reference);
});

test("a legacy code page that is not declared is read right, with a warning for each file", async () => {
  const output = await build(
    ...[PAGE, SHEET].map((text) => legacy(text.replace(/.*utf-8.*\n/, ""))),
  );
  expect(output.errors).toEqual([]);
  expect(output.warnings.map((warning) => /DECANT_\w+: \S+/.exec(warning)[0]).sort()).toEqual([
    "DECANT_ENCODING_GUESSED: src/index.html:4:11:",
    "DECANT_ENCODING_GUESSED: src/main.css:4:16:",
  ]);
  expect(output.text("index.html")).toMatch(/<meta charset="utf-8">[^]*café €/);
  expect(output.text(/\.css$/)).toContain('"café €"');
});

test("markup in upper case names the same files", async () => {
  const shout = (text) =>
    text.replace(/<\/?!?\w+|\w+=|stylesheet|@import|url\(/g, (word) => word.toUpperCase());
  const lower = (texts) => JSON.stringify(texts).toLowerCase();
  const output = (await build(shout(PAGE), shout(SHEET))).clean();
  expect(lower(textsOf(output))).toBe(lower(reference));
});

test("files whose names are in upper case or have accents", async () => {
  const project = new Project({
    "src/ÉTÉ.HTML": '<link rel="stylesheet" href="ÉTÉ.CSS">',
    "src/ÉTÉ.CSS": "a{b:url(%C3%89T%C3%89.PNG)}",
    "src/ÉTÉ.PNG": "image",
  });
  const output = (await project.build(SET_UPS.pages())).clean();
  expect(decodeURI(output.text(/^ÉTÉ\.html$/i))).toContain(output.name(/\.css$/i));
  expect(decodeURI(output.text(/\.css$/i))).toContain(output.name(/\.png$/i));
});

test.each([
  ["an image in a page", '<img src="B.png">', "", "src/index.html:1:11", "src/b.png"],
  ["a link", '<link rel="stylesheet" href="Main.css">', "", "src/index.html:1:30", "src/main.css"],
  ["a script", '<script type="module" src="A.js"></script>', "", "src/index.html:1:28", "src/a.js"],
  ["an image in a sheet", PAGE, "a{\r\nb:url(B.PNG)}", "src/main.css:2:7", "src/b.png"],
  ["an import", PAGE, '@import "B.css";', "src/main.css:1:", "src/b.css"],
])("%s in the wrong case names the file that exists", async (_, page, sheet, at, existing) => {
  const { errors } = await build(page, sheet, { ...OTHERS, "src/a.js": "" });
  expect(errors).toEqual([expect.stringContaining(`DECANT_FILE_CASE: ${at}`)]);
  expect(errors[0]).toContain(`but ${existing} exists`);
});

test("a Turkish locale, where I is not the capital of i, changes nothing", () => {
  const project = new Project({
    ...OTHERS,
    "src/index.html": PAGE.replace("<img", "<IMG").replace("<link", "<LINK"),
    "src/main.css": SHEET.replace("@import", "@IMPORT"),
    ...Object.fromEntries(["I", "ı", "z"].map((name) => [`src/${name}.html`, PAGE])),
  });
  const script = `
    const { SET_UPS } = require(${JSON.stringify(require.resolve("./support/set-ups"))});
    const webpack = require(${JSON.stringify(require.resolve("webpack"))});
    webpack({ ...JSON.parse(process.argv[1]), ...SET_UPS.pages() }, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
    });`;
  const [english, turkish] = ["en_US.UTF-8", "tr_TR.UTF-8"].map((locale) => {
    const config = project.config({ output: { path: project.path(locale) } });
    const env = { ...process.env, LC_ALL: locale };
    execFileSync(process.execPath, ["-e", script, JSON.stringify(config)], { env });
    return readTree(project.path(locale));
  });
  expect(Object.keys(turkish)).toContain("ı.html");
  expect(turkish).toEqual(english);
});

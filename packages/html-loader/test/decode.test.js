const { declareUtf8 } = require("@decant/core");
const { openPage, Project, serve, siteConfig } = require("../../../e2e/support");
const { decodeHtml, staleLabels } = require("../src/html/decode");

const bytes = (text) => Buffer.from(text, "latin1");
const read = (text, options) => decodeHtml(bytes(text), { file: "a.html", ...options });

test("legacy pages have the text that Chromium gives them", async () => {
  const everyByte = Array.from({ length: 128 }, (_, index) => String.fromCharCode(128 + index));
  const pairs = (...leads) => leads.flatMap((lead) => everyByte.map((byte) => `${lead}${byte} `));
  const samples = {
    "euc-kr": ["\x8c\x63", ...pairs("\x81", "\xa2", "\xc9")],
    big5: ["\x87\x40", ...pairs("\xa3", "\xc6", "\xf9")],
    shift_jis: pairs("\x81", "\x87", "\xf0"),
    "euc-jp": pairs("\xa1", "\xad", "\x8e"),
    gbk: ["\x80", "\x81\x30\x81\x30", ...pairs("\xa2", "\xa8")],
    "iso-2022-jp": ["\x1b$BF|K\\\x1b(B"],
    ...Object.fromEntries(
      "latin1 koi8-u windows-874 windows-1253 windows-1255 iso-8859-16 ibm866 x-user-defined"
        .split(" ")
        .map((label) => [label, everyByte]),
    ),
  };
  const pages = Object.entries(samples).map(([label, parts]) => [
    `${label}.html`,
    bytes(`<meta charset="${label}"><plaintext>${parts.join("")}`),
  ]);
  pages.push(["xml.html", bytes('<?xml version="1.0" encoding="koi8-r"?><plaintext>\xc4\xc1')]);
  const frames = pages.map(([name]) => `<iframe src="${name}"></iframe>`).join("");
  const project = new Project({ ...Object.fromEntries(pages), "index.html": frames });
  const page = await openPage((await serve(project.root)).url);
  const shown = await page.$$eval("iframe", (all) =>
    all.map((frame) => frame.contentDocument.body.textContent),
  );
  for (const [index, [file, content]] of pages.entries()) {
    const [, text] = decodeHtml(content, { file }).text.split("<plaintext>");
    expect([file, text]).toEqual([file, shown[index]]);
  }
  expect(shown[0][0]).toBe("똠");
});

test("an encoding that browsers refuse gives what they show, and a warning", () => {
  const { text, warning } = read("<meta charset=iso-2022-kr>a");
  expect([text, warning.code]).toEqual(["\uFFFD", "DECANT_ENCODING_REFUSED"]);
});

test.each([
  ["\xef\xbb\xbf<meta charset=latin1>", {}, "utf-8", "bom"],
  ["<meta charset=latin1>", { override: "koi8-r" }, "koi8-r", "option"],
  ["<meta/charset=' UTF8 '>", {}, "utf-8", "declaration"],
  ["<!-- <meta charset=utf-8> -->", {}, "utf-8", undefined],
  ['<meta charset="{{ charset }}">', {}, "utf-8", undefined],
  ['<?xml encoding="koi8-r"?><meta charset=gbk>', {}, "gbk", "declaration"],
  ['<?xml encoding="koi8-r"?><meta charset="gbk"/>', { file: "a.xhtml" }, "koi8-r", "declaration"],
])("%j with %j is %s, by %s", (text, options, encoding, encodingFrom) => {
  const decoded = read(text, options);
  expect([decoded.encoding, decoded.encodingFrom]).toEqual([encoding, encodingFrom]);
});

test("an XML declaration's label is stale, as a <meta>'s is", () => {
  const text = "<?xml version='1.0' encoding='ISO-8859-1'?><meta charset=gbk><meta charset=utf-8>";
  const labels = staleLabels(text).map(({ start, end }) => text.slice(start, end));
  expect(labels).toEqual(["ISO-8859-1", "gbk"]);
});

test("a required declaration reaches Chromium, whatever the page opens with", async () => {
  const long = `<!--${"x".repeat(1100)}-->`;
  const pages = [
    "<!doctype html><p>",
    `<!doctype html>${long}<html lang="en"><head><title></title></head>`,
    `${long}<!doctype html><p>`,
    `<!doctype html><p>${long}<meta charset="utf-8">`,
    '<?xml version="1.0"?><!doctype html><p>',
    `<!doctype html><script>"<meta charset='utf-8'>"</script>`,
    '<!doctype html><meta name="description" content="charset=utf-8"><meta charset="">',
  ].map((html, index) => [`${index}.html`, declareUtf8(html, true, true)]);
  expect(pages[1][1]).toMatch(/^<!doctype html><meta charset="utf-8">/);
  const frames = pages.map(([name]) => `<iframe src="${name}"></iframe>`).join("");
  const project = new Project({ ...Object.fromEntries(pages), "index.html": frames });
  const page = await openPage((await serve(project.root)).url);
  const modes = await page.$$eval("iframe", (all) =>
    all.map(
      ({ contentDocument }) => `${contentDocument.characterSet} ${contentDocument.compatMode}`,
    ),
  );
  expect(modes).toEqual(pages.map(() => "UTF-8 CSS1Compat"));
});

test("a recoded page sends its server what the source sends", async () => {
  const project = new Project({
    "index.html": bytes(
      '<meta charset="koi8-r"><a href="/find?q=\xc4\xc1#\xc4"></a><a href="mailto:?subject=\xc4"></a>' +
        '<form action="/send"><input name="q" value="\xc4\xc1"></form>',
    ),
  });
  const requestsOf = async (folder) => {
    const server = await serve(folder);
    const page = await openPage(server.url);
    const links = await page.$$eval("a", (all) => all.map(({ search, hash }) => search + hash));
    const [request] = await Promise.all([
      page.waitForRequest(/send/),
      page.$eval("form", (form) => form.submit()),
    ]);
    return [...links, new URL(request.url()).search];
  };
  const expected = await requestsOf(project.root);
  expect(expected.at(-1)).toBe("?q=%C4%C1");
  expect(await requestsOf((await project.build(siteConfig())).clean().folder)).toEqual(expected);
});

const path = require("node:path");
const { AgedProject, NODE_MODULES } = require("./support");
const { RandomSite } = require("./support/random-site");
const { SET_UPS } = require("./support/set-ups");

const REPOSITORY = path.dirname(NODE_MODULES);

/** The output file that the first URL after `before` in the output file `from` leads to. */
function follow(output, from, before) {
  const [, url] = new RegExp(`${before}["']?([^"')\\s>]+)`).exec(output.text(from));
  const { pathname } = new URL(url, `file:///${encodeURI(from).replaceAll("#", "%23")}`);
  return output.name(decodeURIComponent(pathname.slice(1)));
}

describe.each(Object.keys(SET_UPS))("%s", (setUp) => {
  test("two folders give the same bytes, with no path of the machine in them", async () => {
    const outputs = [];
    // No "#": with one in the context, webpack's own source maps name the folder.
    for (const prefix of ["decant-", "decant é (copy)-"]) {
      const project = new AgedProject(new RandomSite(1).changes(), prefix);
      const optimization = { minimize: false };
      const config = {
        ...SET_UPS[setUp](),
        mode: "production",
        devtool: "source-map",
        optimization,
      };
      const output = (await project.build(config)).clean();
      const texts = output.names.map((name) => [name, output.text(name)]);
      for (const [, text] of texts) {
        expect(text).not.toContain(project.root);
        // Seen from a temporary folder, the way to a loader ends in the repository's own path.
        expect(text.replaceAll(`..${REPOSITORY}`, "")).not.toContain(REPOSITORY);
      }
      outputs.push(Object.fromEntries(texts));
    }
    expect(outputs[1]).toEqual(outputs[0]);
  });

  // css-loader itself cannot name a file with "#" or "!".
  const names = /^(?:pages|mirror)$/.test(setUp) ? ["a b é", "a#b", "wow!"] : ["a b é"];

  test.each(names)("files and folders called %j, from the cache too", async (name) => {
    const url = encodeURIComponent(name);
    const project = new AgedProject({
      "src/index.html": `<link rel="stylesheet" href="${url}/${url}.css"><img src="${url}/${url}.png">`,
      [`src/${name}/${name}.css`]: `@import "${url}2.css";`,
      [`src/${name}/${name}2.css`]: `a { b: url("${url}.png") }`,
      [`src/${name}/${name}.png`]: "image",
    });
    const build = async () =>
      (await project.build({ ...SET_UPS[setUp](), cache: project.cache })).clean();
    const output = await build();
    expect(output.text(follow(output, "index.html", "<img src="))).toBe("image");
    const linked = follow(output, "index.html", "href=");
    const sheet = setUp === "mirror" ? follow(output, linked, "@import ") : linked;
    expect(output.text(follow(output, sheet, "url\\("))).toBe("image");
    expect((await build()).files).toEqual(output.files);
  });
});

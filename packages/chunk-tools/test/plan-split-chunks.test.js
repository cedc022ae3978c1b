const { ChunkPlanPlugin } = require("@decant/chunk-tools");
const { build, logs } = require("./support");

const files = {
  "src/index.js": `import "./own.js"; import("./a.js"); import("./b.js");
    import(/* webpackChunkName: "c" */ "./c.js"); import(/* webpackChunkName: "d" */ "./d.js");`,
  "src/own.js": logs("own"),
  "src/a.js": logs("a", "./ab.js"),
  "src/b.js": logs("b", "./ab.js"),
  "src/c.js": logs("c", "./cd.js"),
  "src/d.js": logs("d", "./cd.js"),
  "src/ab.js": logs("ab"),
  "src/cd.js": logs("cd"),
};

// webpack 5.76 does not take a RegExp here.
test.each([
  ["an empty plan", [], []],
  ["a plan", [{ name: "own", path: "src/own.js" }], ["own.js"]],
])("%s leaves a RegExp in splitChunks.chunks its meaning", async (_, chunks, added) => {
  const config = { optimization: { splitChunks: { chunks: /.*/, minSize: 0 } } };
  const without = await build(files, config);
  const planned = await build(files, { ...config, plugins: [new ChunkPlanPlugin({ chunks })] });
  expect(without.names).toContain("src_cd_js.js");
  expect(planned.clean().names).toEqual([...without.names, ...added].sort());
});

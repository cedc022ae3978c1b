const { win32 } = require("node:path");
const { ChunkCostPlugin, ChunkManifestPlugin, ChunkPlanPlugin } = require("@decant/chunk-tools");
const { nameOfFile } = require("../src/module-name");
const { isWithin } = require("@decant/core");

test.each([
  [ChunkPlanPlugin, { chunks: [{ path: "lib" }] }, "misses the property 'name'"],
  [ChunkPlanPlugin, { chunks: [{ name: "a", minChunks: 0 }] }, "minChunks should be >= 1"],
  [ChunkPlanPlugin, { cascade: ["a", "a"] }, "should not contain the item 'a' twice"],
  [ChunkPlanPlugin, { fileOrder: [] }, "unknown property 'fileOrder'"],
  [ChunkPlanPlugin, [{ name: "a" }], "Invalid options"],
  [ChunkManifestPlugin, { filename: "/chunks.json" }, "relative path"],
  [ChunkCostPlugin, { budgets: { main: "10kB" } }, "should be a number"],
])("%p refuses %j", (Plugin, options, message) => {
  expect(() => new Plugin(options)).toThrow(message);
});

test("Windows paths", () => {
  const within = (file) => isWithin("C:\\app\\v", file, win32);
  expect(["C:\\app\\v", "c:\\app\\v\\a.js", "C:\\app\\v\\..a.js"].every(within)).toBe(true);
  expect(["C:\\app\\v2\\a.js", "C:\\app", "D:\\app\\v\\a.js"].some(within)).toBe(false);
  expect(nameOfFile("C:\\app", "C:\\app\\src\\a.js", win32)).toBe("./src/a.js");
  expect(nameOfFile("C:\\app", "C:\\lib\\a.js", win32)).toBe("../lib/a.js");
});

const { execFileSync } = require("node:child_process");

/** Runs `code` in a Node of its own, with core's exports as `core`, and gives what it prints. */
function runNode(flags, code) {
  const script = `const core = require(${JSON.stringify(require.resolve("@decant/core"))}); ${code}`;
  return execFileSync(process.execPath, [...flags, "-e", script], { encoding: "utf8" }).trim();
}

const decodeKorean = `core.decode(Buffer.from([0x8c, 0x63, 0xb0, 0xa1]), { declared: () => "euc-kr" })`;

test("the standard decoder loads in Node, and only for a legacy encoding", () => {
  const printed = runNode(
    [],
    `const isLoaded = () => Object.keys(require.cache).some((file) => file.includes("@exodus"));
    core.decode(Buffer.from("é"), { declared: () => "UTF-8" });
    console.log(isLoaded(), ${decodeKorean}.text, isLoaded());`,
  );
  expect(printed).toBe("false 똠가 true");
});

test("a Node that cannot load it says that its own decoder may differ", () => {
  const printed = runNode(
    ["--no-experimental-require-module"],
    `const { text, warning } = ${decodeKorean}; console.log(text.at(-1), warning.code);`,
  );
  expect(printed).toBe("가 DECANT_ENCODING_INEXACT");
});

test("input that the heap cannot hold is refused, and the remedy's heap takes it", () => {
  const check = `try { core.checkSize(3e7, { file: "a.css" }); } catch (error) { console.log(error.message); }`;
  const message = runNode(["--max-old-space-size=512"], check);
  expect(message).toMatch(/^DECANT_TOO_LARGE: a\.css: .* that Node's heap allows/);
  expect(runNode(message.match(/--max-old-space-size=\d+/), check)).toBe("");
});

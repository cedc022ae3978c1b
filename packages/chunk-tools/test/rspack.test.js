const { rspack } = require("@rspack/core");
const chunkTools = require("@decant/chunk-tools");

test.each(Object.keys(chunkTools))("on Rspack, %s says that it needs webpack", (name) => {
  expect(() => rspack({ plugins: [new chunkTools[name]()] })).toThrow(
    new RegExp(`DECANT_NEEDS_WEBPACK.*${name} needs webpack[^]*With Rspack, use \\S`),
  );
});

const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");

/** Where the source map of main.css says that `needle` came from, as in "a.css:3". */
function originOf(output, needle) {
  const lines = output.text("main.css").split(needle)[0].split("\n");
  const map = new TraceMap(output.text("main.css.map"));
  const place = originalPositionFor(map, { line: lines.length, column: lines.at(-1).length });
  return `${place.source.split("/").at(-1)}:${place.line}`;
}

module.exports = { originOf };

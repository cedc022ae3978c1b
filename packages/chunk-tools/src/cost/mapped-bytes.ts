/** The part of a source map that says where output comes from. */
export interface Mappings {
  sources: string[];
  mappings: string;
}

/**
 * Calls `count` for each segment of `text` that the map traces to a source, with its size in UTF-8.
 * A segment runs to the next mapping or to the end of its line. https://tc39.es/ecma426/#sec-mappings
 */
export function eachMappedSegment(
  text: string,
  map: Mappings,
  count: (source: number, bytes: number) => void,
): void {
  const { TraceMap, decodedMappings } =
    require("@jridgewell/trace-mapping") as typeof import("@jridgewell/trace-mapping");
  const lines = text.split(/(?<=\n)/);
  const { sources, mappings } = map;
  decodedMappings(new TraceMap({ version: 3, names: [], sources, mappings })).forEach(
    (segments, line) => {
      segments.forEach(([column, source], index) => {
        const mapped = lines[line]?.slice(column, segments[index + 1]?.[0]);
        if (mapped && source !== undefined) count(source, Buffer.byteLength(mapped));
      });
    },
  );
}

import type { EncodedSourceMap } from "@jridgewell/trace-mapping";

/** A text, and its source map if it has one. */
export interface MappedText {
  text: string;
  map?: object;
}

export interface MappedPiece extends MappedText {
  /** How many characters have been cut from the start of the text since it was mapped. */
  cut?: number;
}

/** Joins texts, and their source maps into one if any has one. */
export function joinMapped(pieces: MappedPiece[]): MappedText {
  const text = pieces.map((piece) => piece.text).join("");
  if (!pieces.some((piece) => piece.map)) return { text };

  const trace = require("@jridgewell/trace-mapping") as typeof import("@jridgewell/trace-mapping");
  const gen = require("@jridgewell/gen-mapping") as typeof import("@jridgewell/gen-mapping");
  const joined = new gen.GenMapping();
  let line = 0;
  let column = 0;
  for (const { text: piece, map, cut = 0 } of pieces) {
    if (map) {
      const { sources, sourcesContent } = map as EncodedSourceMap;
      sources.forEach((source, index) =>
        gen.setSourceContent(joined, source ?? "", sourcesContent?.[index] ?? null),
      );
      const rows = trace.decodedMappings(new trace.TraceMap(map as EncodedSourceMap));
      rows.forEach((segments, row) => {
        for (const segment of segments) {
          if (segment.length === 1 || (row === 0 && segment[0] < cut)) continue;
          const [from, source, sourceLine, sourceColumn] = segment;
          const to = row === 0 ? column + from - cut : from;
          gen.addSegment(joined, line + row, to, sources[source] ?? "", sourceLine, sourceColumn);
        }
      });
    }
    const lines = piece.split("\n");
    line += lines.length - 1;
    column = (lines.length === 1 ? column : 0) + lines.at(-1)!.length;
  }
  return { text, map: gen.toEncodedMap(joined) };
}

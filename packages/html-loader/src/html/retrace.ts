import type { SourceText } from "./origins";
import { type TracedText, TracedTextBuilder, traceOf } from "./traced-text";

/** A tag, or the text between tags, line by line. White space at the start is a piece of its own. */
const PIECE = /\s+|<[^<>\n]*>?|[^<\n]+/g;
/** Past this length the index would cost more memory than exact line numbers are worth. */
const LONGEST_MATCHED = 2 ** 21;

interface Place {
  input: TracedText;
  offset: number;
}

/** Where each piece stands. One that stands in two places has none. */
function indexPieces(inputs: readonly TracedText[]): Map<string, Place | undefined> {
  const places = new Map<string, Place | undefined>();
  for (const input of inputs.filter(({ text }) => text.length <= LONGEST_MATCHED)) {
    for (const { 0: piece, index: offset } of input.text.matchAll(PIECE)) {
      places.set(piece, places.has(piece) ? undefined : { input, offset });
    }
  }
  return places;
}

/**
 * Traces a text that the user's code made of `inputs`, such as a preprocessor's result. No map comes
 * with it, so its pieces are looked up: one that stands once in the inputs, or that follows the piece
 * before it there too, was copied from there. The rest is traced to `output` itself.
 */
export function retrace(output: SourceText, inputs: readonly TracedText[]): TracedText {
  const unchanged = inputs.find(({ text }) => text === output.text);
  if (unchanged) return unchanged;
  const generated = traceOf(output);
  if (output.text.length > LONGEST_MATCHED) return generated;

  const places = indexPieces(inputs);
  const builder = new TracedTextBuilder();
  let next: Place | undefined;
  for (const { 0: piece, index } of output.text.matchAll(PIECE)) {
    const place = next?.input.text.startsWith(piece, next.offset) ? next : places.get(piece);
    const { input, offset } = place ?? { input: generated, offset: index };
    builder.append(input, offset, offset + piece.length);
    next = place && { input, offset: offset + piece.length };
  }
  return builder.build(generated);
}

// A hole is a stretch of a text that the build replaces, such as a URL whose final form is not known
// until the assets have names. A scanner finds the holes once, and all else is kept as written:
//
//     text     <img src="logo.png#a" alt="">
//     hole               ^^^^^^^^               { start: 10, end: 18 }
//     filled   <img src="1a2b3c.png#a" alt="">

/** A stretch of a text, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** The text around `holes`, which are in order and do not overlap: one piece more than holes. */
export function textBetween(text: string, holes: readonly Span[]): string[] {
  let position = 0;
  const pieces = holes.map(({ start, end }) => {
    const piece = text.slice(position, start);
    position = end;
    return piece;
  });
  pieces.push(text.slice(position));
  return pieces;
}

/** Puts `fill(hole)` in the place of each hole. A hole filled with `undefined` stays as written. */
export function fillHoles<Hole extends Span>(
  text: string,
  holes: readonly Hole[],
  fill: (hole: Hole, index: number) => string | undefined,
): string {
  let filled = "";
  let position = 0;
  holes.forEach((hole, index) => {
    const filling = fill(hole, index);
    if (filling === undefined) return;
    filled += text.slice(position, hole.start) + filling;
    position = hole.end;
  });
  return filled + text.slice(position);
}

/** A lower-case word that `text` does not hold, for when offsets cannot survive another tool. */
export function wordNotIn(text: string): string {
  const taken = new Set(text.match(/decant\d{1,9}z/gi)?.map((word) => word.toLowerCase()));
  let number = 0;
  while (taken.has(`decant${number}z`)) number++;
  return `decant${number}z`;
}

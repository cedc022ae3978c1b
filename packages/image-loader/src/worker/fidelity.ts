export interface Pixels {
  data: Buffer;
  info: { width: number; height: number; channels: 1 | 2 | 3 | 4 };
}

/** Peak signal-to-noise ratios, in decibels. At 35, few people can tell two photos apart. */
export interface Fidelity {
  whole: number;
  /** Of the worst ninth, since a phone may show only a part of a wide image. */
  part: number;
}

const GRID = 3;

/** The squared errors of one row's pixels from `start` to `end`, as they show on black and on white. */
function errorOf(a: Buffer, b: Buffer, start: number, end: number, hasAlpha: boolean): number {
  let sum = 0;
  if (!hasAlpha) {
    for (let at = start; at < end; at++) sum += (a[at]! - b[at]!) * (a[at]! - b[at]!);
    return sum;
  }
  for (let pixel = start; pixel < end; pixel += 4) {
    const [alphaA, alphaB] = [a[pixel + 3]!, b[pixel + 3]!];
    for (let at = pixel; at < pixel + 3; at++) {
      const onBlack = (a[at]! * alphaA - b[at]! * alphaB) / 255;
      const onWhite = onBlack - alphaA + alphaB;
      sum += Math.max(onBlack * onBlack, onWhite * onWhite);
    }
  }
  return sum;
}

/** Compares an image with a `copy` of the same size and channels. */
export function fidelityOf({ data, info }: Pixels, copy: Buffer): Fidelity {
  const { width, height, channels } = info;
  const errors = new Array<number>(GRID * GRID).fill(0);
  for (let row = 0; row < height; row++) {
    const offsetOf = (column: number): number =>
      (row * width + Math.round((column * width) / GRID)) * channels;
    for (let column = 0; column < GRID; column++) {
      const cell = Math.floor((row * GRID) / height) * GRID + column;
      errors[cell]! += errorOf(data, copy, offsetOf(column), offsetOf(column + 1), channels === 4);
    }
  }
  const decibels = (error: number): number =>
    10 * Math.log10((255 ** 2 * width * height * 3) / error);
  return {
    whole: decibels(errors.reduce((sum, error) => sum + error)),
    part: decibels(Math.max(...errors) * errors.length),
  };
}

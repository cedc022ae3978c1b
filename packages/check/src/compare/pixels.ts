import sharp from "sharp";
import type { Box } from "../in-page/read-elements";
import { overlap } from "./difference";

/** The side of the squares that are judged one by one, in pixels of the screenshot. */
const CELL = 16;
/** Outside pictures, a square differs if it has this many pixels that are this far off, of 255... */
const [ODD_PIXELS, ODD_BY] = [5, 56];
/** ...or if its mean colour is this far off. */
const OTHER_SHADE = 3;
/** Lossy encoding moves single pixels of a photo a lot, but hardly the mean colour of a square. */
const OTHER_SHADE_IN_PICTURE = 14;
/** For a whole picture, after each 2 × 2 pixels are averaged, which hides how it was scaled. */
const LEAST_DECIBELS = 31;

export interface PixelDifferences {
  /** In CSS pixels. */
  cells: Box[];
  /** The index of each of the given pictures that is worse as a whole, with its PSNR. */
  pictures: Map<number, number>;
}

interface Cell {
  odd: number;
  shade: number;
  /** The mean of the squared errors. */
  error: number;
}

function measureCell(
  a: Buffer,
  b: Buffer,
  stride: number,
  start: number,
  rows: number,
  columns: number,
): Cell {
  let [odd, error, shade] = [0, 0, 0];
  for (let channel = 0; channel < 3; channel++) {
    let [sum, oddHere] = [0, 0];
    for (let row = 0; row < rows - 1; row += 2) {
      for (let column = 0; column < columns - 1; column += 2) {
        const first = start + row * stride + column * 3 + channel;
        let four = 0;
        for (let corner = 0; corner < 4; corner++) {
          const at = first + (corner >> 1) * stride + (corner & 1) * 3;
          const gap = a[at]! - b[at]!;
          four += gap;
          if (gap > ODD_BY || gap < -ODD_BY) oddHere++;
        }
        sum += four;
        error += (four / 4) ** 2;
      }
    }
    odd = Math.max(odd, oddHere);
    shade = Math.max(shade, Math.abs(sum) / (rows * columns));
  }
  return { odd, shade, error: (error * 4) / (rows * columns * 3) };
}

/** Compares two screenshots of a window that is `width` CSS pixels wide, and has `pictures` in it. */
export async function comparePixels(
  shots: [Buffer, Buffer],
  width: number,
  pictures: readonly Box[],
): Promise<PixelDifferences> {
  const found: PixelDifferences = { cells: [], pictures: new Map() };
  if (shots[0].equals(shots[1])) return found;
  const decode = (shot: Buffer): Promise<{ data: Buffer; info: sharp.OutputInfo }> =>
    sharp(shot).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const [{ data: a, info }, { data: b }] = await Promise.all([decode(shots[0]), decode(shots[1])]);
  const size = (CELL * width) / info.width;
  if (a.length !== b.length) return { ...found, cells: [[0, 0, width, width]] };

  const errors = pictures.map((): number[] => []);
  for (let y = 0; y < info.height; y += CELL) {
    const band = [y, Math.min(y + CELL, info.height)].map((row) => row * info.width * 3) as [
      number,
      number,
    ];
    const isSame = a.compare(b, ...band, ...band) === 0;
    for (let x = 0; x < info.width; x += CELL) {
      const [rows, columns] = [Math.min(CELL, info.height - y), Math.min(CELL, info.width - x)];
      const { odd, shade, error } = isSame
        ? { odd: 0, shade: 0, error: 0 }
        : measureCell(a, b, info.width * 3, (y * info.width + x) * 3, rows, columns);
      const cell: Box = [(x / CELL) * size, (y / CELL) * size, size, size];
      let isInPicture = false;
      pictures.forEach((picture, index) => {
        if (!overlap(cell, picture)) return;
        errors[index]!.push(error);
        isInPicture = true;
      });
      const differs = isInPicture
        ? shade > OTHER_SHADE_IN_PICTURE
        : odd >= ODD_PIXELS || shade > OTHER_SHADE;
      if (differs) found.cells.push(cell);
    }
  }
  errors.forEach((list, index) => {
    const decibels =
      10 * Math.log10(255 ** 2 / (list.reduce((sum, one) => sum + one, 0) / list.length));
    if (decibels < LEAST_DECIBELS) found.pictures.set(index, decibels);
  });
  return found;
}

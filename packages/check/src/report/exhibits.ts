import sharp from "sharp";
import { type Difference, overlap } from "../compare/difference";
import { type Device, DEVICES } from "../devices";
import type { Box } from "../in-page/read-elements";
import { causesAmong, type Verdict } from "../judge";
import type { Exhibit } from "../result";
import type { Screen } from "../visit";

const MOST_SCREENS = 3;

async function dataUrlOf({ shot }: Screen, width: number): Promise<string> {
  const webp = await sharp(shot).resize({ width }).webp({ effort: 1 }).toBuffer();
  return `data:image/webp;base64,${webp.toString("base64")}`;
}

/** One box around all that differs in each element. */
function boxesOf(differences: Difference[]): Box[] {
  const boxes = new Map<string, Box>();
  for (const { path, key, box } of differences) {
    const other = boxes.get(path ?? key) ?? box!;
    const [x, y] = [Math.min(box![0], other[0]), Math.min(box![1], other[1])];
    const end = (axis: 0 | 1): number =>
      Math.max(box![axis] + box![axis + 2]!, other[axis] + other[axis + 2]!);
    boxes.set(path ?? key, [x, y, end(0) - x, end(1) - y]);
  }
  return [...boxes.values()].slice(0, 40);
}

function marksOn(
  { top, width }: Screen,
  device: Device,
  differences: Difference[],
): Exhibit["marks"] {
  const height = (width * DEVICES[device].height) / DEVICES[device].width;
  const here = differences.filter(
    ({ box, screen = top }) => box && screen === top && overlap(box, [0, top, width, height]),
  );
  return boxesOf(here).map((box) => ({
    ...{ x: box[0] / width, y: (box[1] - top) / height },
    ...{ width: box[2] / width, height: box[3] / height },
  }));
}

/** The screens that show a difference, or else a small picture of the first. */
export async function exhibitsOf(verdicts: [Device, Verdict][]): Promise<Exhibit[]> {
  const exhibits: Exhibit[] = [];
  for (const [device, { differences, visits }] of verdicts) {
    if (!visits) continue;
    const { source, output } = visits;
    const all = source.screens.map((screen) => ({
      screen,
      marks: marksOn(screen, device, causesAmong(differences)),
    }));
    const marked = all.filter(({ marks }) => marks.length > 0);
    const width = DEVICES[device].width / (differences.length > 0 ? 1 : 2);
    for (const { screen, marks } of marked.length > 0
      ? marked.slice(0, MOST_SCREENS)
      : all.slice(0, 1)) {
      const distance = ({ top }: Screen): number => Math.abs(top - screen.top);
      const nearest = output.screens.reduce((a, b) => (distance(b) < distance(a) ? b : a));
      exhibits.push({
        device,
        marks,
        source: await dataUrlOf(screen, width),
        output: await dataUrlOf(nearest, width),
      });
    }
  }
  return exhibits;
}

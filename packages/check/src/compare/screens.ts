import type { Box } from "../in-page/read-elements";
import type { Screen, Visit } from "../visit";
import { type Difference, overlap } from "./difference";
import { comparePixels } from "./pixels";

const areaOf = (box: Box): number => box[2] * box[3];

function smallestAt<Item extends { box?: Box }>(
  items: readonly Item[],
  cell: Box,
): Item | undefined {
  let smallest: Item | undefined;
  for (const item of items) {
    const isSmaller = item.box && (!smallest || areaOf(item.box) <= areaOf(smallest.box!));
    if (isSmaller && overlap(item.box!, cell)) smallest = item;
  }
  return smallest;
}

async function compareScreen(source: Visit, before: Screen, after: Screen): Promise<Difference[]> {
  // Inline SVG is not encoded anew, so it is held to the strict measure.
  const photos = before.pictures.filter(({ isDrawn }) => !isDrawn);
  const boxes = photos.map(({ box }) => box);
  const { cells, pictures } = await comparePixels([before.shot, after.shot], before.width, boxes);
  const screen = before.top;
  const onPage = ([x, y, width, height]: Box): Box => [x, y + screen, width, height];
  const inWindow = source.elements.filter(
    ({ box }) => box && overlap(box, [0, screen, before.width, 3 * before.width]),
  );
  return [
    ...Array.from(pictures, ([index, decibels]): Difference => {
      const { path, box } = photos[index]!;
      const message = `its picture differs by more than good encoding does (${decibels.toFixed(0)} dB)`;
      return {
        key: `picture ${screen} ${path}`,
        kind: "picture",
        message,
        path,
        screen,
        box: onPage(box),
      };
    }),
    ...cells.map((cell): Difference => {
      const picture = smallestAt(before.pictures, cell);
      const { path } = picture ?? smallestAt(inWindow, onPage(cell)) ?? {};
      const message = picture ? "a part of its picture differs" : "it looks different";
      return {
        key: `pixels ${screen} ${cell}`,
        kind: "picture",
        message,
        path,
        screen,
        box: onPage(cell),
      };
    }),
  ];
}

/** `known` are the differences between elements, which explain those in the pixels around them. */
export async function compareScreens(
  source: Visit,
  output: Visit,
  known: readonly Difference[],
): Promise<Difference[]> {
  const boxes = new Map(source.elements.map(({ path, box }) => [path, box]));
  // A parent that only grew with its child has not changed the pixels of its other children.
  const changed = known
    .filter(({ property, isConsequence }) => !(isConsequence && property === "size"))
    .flatMap(({ path = "", box }) => [box, boxes.get(path)])
    .flatMap((box): Box[] => (box ? [[box[0] - 8, box[1] - 8, box[2] + 16, box[3] + 16]] : []));
  const differences: Difference[][] = [];
  for (const before of source.screens) {
    const after = output.screens.find(({ top }) => Math.abs(top - before.top) < 0.5);
    if (after) differences.push(await compareScreen(source, before, after));
  }
  return differences.flat().map((difference) => ({
    ...difference,
    isConsequence: changed.some((box) => overlap(box, difference.box!)),
  }));
}

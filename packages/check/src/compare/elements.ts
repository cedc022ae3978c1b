import type { Box, ElementState } from "../in-page/read-elements";
import type { Visit } from "../visit";
import { changeOfText, type Difference } from "./difference";

/** In CSS pixels. */
const TOLERANCE = 0.5;
/** The mean difference of two thumbnails, of 255. */
const OTHER_PICTURE = 8;

const NUMBER = /-?\d+(?:\.\d+)?/g;

interface Pair {
  before: ElementState;
  after: ElementState;
}

/** A minifier may round a colour's alpha, or a length. */
function isSameValue(before = "", after = ""): boolean {
  if (before === after) return true;
  if (before.includes('"') || before.replace(NUMBER, "") !== after.replace(NUMBER, ""))
    return false;
  const numbers = after.match(NUMBER) ?? [];
  return (before.match(NUMBER) ?? []).every(
    (one, index) => Math.abs(+one - +numbers[index]!) < 0.006,
  );
}

function shiftOf(pair?: Pair): Box {
  const [before, after] = [pair?.before.box, pair?.after.box];
  return before && after
    ? (after.map((value, index) => value - before[index]!) as Box)
    : [0, 0, 0, 0];
}

const isNear = (a: number, b = 0): boolean => Math.abs(a - b) <= TOLERANCE;
const shown = (...lengths: number[]): string =>
  lengths.map((length) => Number(length.toFixed(1))).join(" × ");

function isOtherPicture({ before, after }: Pair): boolean {
  if (!before.thumbnail || !after.thumbnail) return false;
  const gaps = before.thumbnail.map((value, index) => Math.abs(value - after.thumbnail![index]!));
  return gaps.reduce((sum, gap) => sum + gap) / gaps.length > OTHER_PICTURE;
}

type Own = Pick<Difference, "kind" | "message" | "property" | "isConsequence">;

function* contentChanges(pair: Pair, parent?: Pair): Generator<Own> {
  const { before, after } = pair;
  if (before.text !== after.text)
    yield { kind: "text", message: `its text ${changeOfText(before.text, after.text)}` };
  if (isOtherPicture(pair)) yield { kind: "picture", message: "it is another picture" };
  let isFirst = true;
  for (const property of Object.keys({ ...before.style, ...after.style })) {
    const [was = "none", is = "none"] = [before.style[property], after.style[property]];
    if (isSameValue(was, is)) continue;
    const isInherited =
      parent?.before.style[property] === was && parent.after.style[property] === is;
    // Borders and outlines take the colour of the text.
    const isConsequence: boolean =
      isInherited ||
      !isFirst ||
      (property !== "color" && is === after.style.color && was === before.style.color);
    isFirst &&= isConsequence;
    yield {
      kind: "style",
      property,
      message: `its ${property} was ${was}, and is ${is}`,
      isConsequence,
    };
  }
}

/** `previous` is the sibling before it. `isExplained` says that something in it has changed. */
function* boxChanges(
  pair: Pair,
  parent?: Pair,
  previous?: Pair,
  isExplained?: boolean,
): Generator<Own> {
  const [was, is] = [pair.before.box, pair.after.box];
  if (!was !== !is) {
    const isConsequence = parent && !parent.before.box !== !parent.after.box;
    const message = was ? "it is no longer displayed" : "it is displayed, and was not";
    yield { kind: "layout", property: "display", message, isConsequence };
  }
  // An empty inline element has a place, but nothing to show there.
  if (!was || !is || (was[2] * was[3] === 0 && is[2] * is[3] === 0)) return;
  const [right, down, wider, taller] = shiftOf(pair);
  const [outer, beside] = [shiftOf(parent), shiftOf(previous)];
  if (!isNear(wider) || !isNear(taller)) {
    const message = `its size was ${shown(was[2], was[3])} px, and is ${shown(is[2], is[3])} px`;
    const followsParent = !isNear(wider) && isNear(wider, outer[2]) && isNear(taller);
    yield {
      kind: "layout",
      property: "size",
      message,
      isConsequence: isExplained || followsParent,
    };
  }
  if (!isNear(right) || !isNear(down)) {
    const follows = (axis: 0 | 1, shift: number): boolean =>
      [outer[axis], beside[axis], beside[axis] + beside[axis + 2]!].some((other) =>
        isNear(shift, other),
      );
    const ways = [
      ...(isNear(right) ? [] : [`${shown(Math.abs(right))} px ${right > 0 ? "right" : "left"}`]),
      ...(isNear(down) ? [] : [`${shown(Math.abs(down))} px ${down > 0 ? "down" : "up"}`]),
    ];
    const isConsequence = follows(0, right) && follows(1, down);
    yield {
      kind: "layout",
      property: "place",
      message: `it moved ${ways.join(" and ")}`,
      isConsequence,
    };
  }
}

function lacking(side: Visit, other: ReadonlyMap<string, unknown>, message: string): Difference[] {
  return side.elements
    .filter(({ path, parent }) => !other.has(path) && (other.has(parent) || !parent))
    .map(({ path, box, text }) => ({
      ...{ key: `element ${path}`, kind: "element", path, box },
      message: text ? `${message}: ${JSON.stringify(text.slice(0, 60))}` : message,
    }));
}

/** Compares the text, the styles and the box of each element. */
export function compareElements(source: Visit, output: Visit): Difference[] {
  const [befores, afters] = [source, output].map(
    ({ elements }) => new Map(elements.map((element) => [element.path, element])),
  ) as [Map<string, ElementState>, Map<string, ElementState>];
  const pairs = new Map<string, Pair & { previous?: Pair }>();
  const lastChild = new Map<string, Pair>();
  for (const before of source.elements) {
    const after = afters.get(before.path);
    if (!after) continue;
    pairs.set(before.path, { before, after, previous: lastChild.get(before.parent) });
    if (before.box) lastChild.set(before.parent, { before, after });
  }

  const added = [
    ...lacking(source, afters, "it is missing"),
    ...lacking(output, befores, "it is only in the output"),
  ];
  const hasChangedChild = new Set(
    added.map(({ path }) => (befores.get(path!) ?? afters.get(path!))!.parent),
  );
  const differences: Difference[][] = [];
  // Children come first, since what changes in them explains the size of their parent.
  for (const [path, pair] of [...pairs].reverse()) {
    const { before, after, previous } = pair;
    const parent = pairs.get(before.parent);
    const isExplained = hasChangedChild.has(path) || before.text !== after.text;
    const changes = [
      ...contentChanges(pair, parent),
      ...boxChanges(pair, parent, previous, isExplained),
    ];
    if (
      changes.some(
        ({ kind, isConsequence }) => kind === "layout" && (!isConsequence || isExplained),
      )
    )
      hasChangedChild.add(before.parent);
    const box = after.box ?? before.box;
    differences.push(
      changes.map((own) => ({ ...own, key: `${own.kind} ${path} ${own.property}`, path, box })),
    );
  }
  return [...added, ...differences.reverse().flat()];
}

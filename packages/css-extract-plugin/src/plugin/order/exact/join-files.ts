import { getOrInsert } from "@decant/core";
import type { PlannedFile } from "./planned-file";

// Two files that are far apart seldom have nothing in their way. These limits keep the cost linear.
const FARTHEST = 48;
const MOST_ATTEMPTS = 6;

/** A file's place in one group's list. */
interface Place {
  file: PlannedFile;
  previous?: Place;
  next?: Place;
}

/** How one list has to change for two of its files to become one. */
interface Rearrangement {
  first: Place;
  second: Place;
  /** What stands between them, divided into what can go before the two and what must go after. */
  before: Place[];
  after: Place[];
}

/**
 * Joins files, as long as no two that conflict change places in any list. `lists` has the files of
 * each group in order. Two files can join only if `kindOf` gives them one kind, and files of one
 * kind must be in the same lists.
 *
 *     route 1:  a s b          s a+b    if a and s do not conflict
 *     route 2:  s        ->    s
 *
 * Neighbours join first. That needs no analysis, and in most builds it leaves nothing to do.
 */
export function joinFiles(
  lists: PlannedFile[][],
  kindOf: (file: PlannedFile) => unknown,
  mayReorder: boolean,
): PlannedFile[][] {
  const places = new Map<PlannedFile, Place[]>();
  // Each list starts with a place that holds no file.
  const heads = lists.map((list) => {
    const own = list.map((file): Place => ({ file }));
    for (const place of own) getOrInsert(places, place.file, () => []).push(place);
    const head = {} as Place;
    link([head, ...own]);
    return head;
  });

  function join(target: PlannedFile, file: PlannedFile, changes: Rearrangement[]): void {
    changes.forEach(({ first, second, before, after }, index) => {
      link([first.previous, ...before, places.get(target)![index], ...after, second.next]);
    });
    target.append(file.sheets);
    places.delete(file);
  }

  function joinEarlierFile(file: PlannedFile, farthest: number): void {
    let candidate = places.get(file)![0]!.previous!;
    let attempts = 0;
    for (let distance = 0; distance <= farthest && candidate.file; distance++) {
      const target = candidate.file;
      candidate = candidate.previous!;
      if (kindOf(target) !== kindOf(file) || !target.canBeFollowedBy(file)) continue;
      const changes = rearrangements(places.get(target)!, places.get(file)!, farthest);
      if (changes) return join(target, file, changes);
      attempts++;
      if (attempts === MOST_ATTEMPTS) return;
    }
  }

  for (const farthest of mayReorder ? [0, FARTHEST] : [0]) {
    for (const file of [...places.keys()]) joinEarlierFile(file, farthest);
  }
  return heads.map((head) => {
    const files: PlannedFile[] = [];
    for (let place = head.next; place; place = place.next) files.push(place.file);
    return files;
  });
}

function link(places: (Place | undefined)[]): void {
  for (let index = 1; index < places.length; index++) {
    const [previous, next] = [places[index - 1], places[index]];
    if (previous) previous.next = next;
    if (next) next.previous = previous;
  }
}

/** What each list needs for one file to be appended to another, or nothing if any list forbids it. */
function rearrangements(
  targets: Place[],
  appended: Place[],
  farthest: number,
): Rearrangement[] | undefined {
  const changes: Rearrangement[] = [];
  for (const [index, target] of targets.entries()) {
    const other = appended[index]!;
    const forwards = placesBetween(target, other, farthest);
    const backwards = !forwards && farthest > 0 && placesBetween(other, target, farthest);
    let change: Rearrangement | undefined;
    if (forwards) change = clearBetween(target, forwards, other);
    else if (backwards && !target.file.conflictsWith(other.file)) {
      change = clearBetween(other, backwards, target);
    }
    if (!change) return undefined;
    changes.push(change);
  }
  return changes;
}

function placesBetween(first: Place, second: Place, most: number): Place[] | undefined {
  const between: Place[] = [];
  for (let place = first.next; place && between.length <= most; place = place.next) {
    if (place === second) return between;
    between.push(place);
  }
  return undefined;
}

/** Nothing if a file in between has to follow `first` and to precede `second`. */
function clearBetween(first: Place, between: Place[], second: Place): Rearrangement | undefined {
  const before: Place[] = [];
  const after: Place[] = [];
  for (const place of between) {
    const conflicts = (other: Place): boolean => place.file.conflictsWith(other.file);
    const mustFollow = conflicts(first) || after.some(conflicts);
    if (mustFollow && conflicts(second)) return undefined;
    (mustFollow ? after : before).push(place);
  }
  return { first, second, before, after };
}

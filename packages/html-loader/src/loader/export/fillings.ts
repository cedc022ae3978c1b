import type { Span } from "@decant/core";
import type { Request } from "./request-for";

/** A place for a file's URL, or for the value of an `interpolate` expression. */
export type Hole = Span & ({ target: Request; unsafe: string } | { code: string });

/** The code for the value of one or more holes. */
export interface Filling {
  code: string;
  /** The characters to escape in the value. */
  unsafe: string;
  /** The request, if the code is a `new URL()` that may stand in a comment and names a file. */
  urlRequest?: string;
}

/** webpack makes no dependency for a folder, and the other would end a comment. */
const FOLDER_OR_END_OF_COMMENT = /(?:^\.\.?|\/)$|\*\//;

/** Templates share the request for a file that they all name, so its code is written once. */
const latestByRequest = new WeakMap<Request, Filling>();

function urlFilling({ request, form }: Request, unsafe: string): Filling {
  const quoted = JSON.stringify(request);
  if (form === "require") return { code: `require(${quoted})`, unsafe };
  const urlRequest = FOLDER_OR_END_OF_COMMENT.test(request) ? undefined : request;
  return { code: `new URL(${quoted}, import.meta.url)`, unsafe, urlRequest };
}

export function fillingOf(hole: Hole): Filling {
  // With nothing to escape, `escapeUrl` gives the text of a value or of a module's default export.
  if ("code" in hole) return { code: `(${hole.code}\n)`, unsafe: "" };
  const { target, unsafe } = hole;
  const latest = latestByRequest.get(target);
  if (latest?.unsafe === unsafe) return latest;
  const filling = urlFilling(target, unsafe);
  latestByRequest.set(target, filling);
  return filling;
}

/** The text in parts, with the index of a filling for each hole. Holes share the filling of a URL. */
export function fillingsOf(
  text: string,
  holes: readonly Hole[],
): { parts: (string | number)[]; fillings: Filling[] } {
  const parts: (string | number)[] = [];
  const fillings: Filling[] = [];
  const indexByCode = new Map<string, number>();
  let position = 0;
  for (const hole of holes) {
    const filling = fillingOf(hole);
    let index = "code" in hole ? undefined : indexByCode.get(filling.code);
    if (index === undefined || fillings[index]!.unsafe !== filling.unsafe) {
      index = fillings.push(filling) - 1;
      indexByCode.set(filling.code, index);
    }
    parts.push(text.slice(position, hole.start), index);
    position = hole.end;
  }
  parts.push(text.slice(position));
  return { parts, fillings };
}

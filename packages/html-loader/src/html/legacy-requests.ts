import { percentEncodeIn } from "@decant/core";
import { attributeOf, type Attribute, type StartTag, tokenize } from "./tokens";
import type { Edit } from "./traced-text";

const NON_ASCII = /[^\0-\x7f]+/g;
/** A relative or an HTTP URL, up to the end of its query. Other schemes always use UTF-8. */
const QUERY = /^(?!\s*(?!https?:)[a-z][a-z\d+.-]*:)[^?#]*\?([^#]*)/di;

function queryEdits(text: string, { name, start, end }: Attribute, encoding: string): Edit[] {
  const span =
    /^(?:href|src|action)$/.test(name) && QUERY.exec(text.slice(start, end))?.indices![1];
  if (!span) return [];
  const queryStart = start + span[0];
  return [...text.slice(queryStart, start + span[1]).matchAll(NON_ASCII)].flatMap((run) => {
    const replacement = percentEncodeIn(encoding, run[0]);
    const at = queryStart + run.index;
    return replacement ? { start: at, end: at + run[0].length, replacement } : [];
  });
}

function formEdits(tag: StartTag, encoding: string): Edit[] {
  if (tag.name !== "form" || attributeOf(tag, "accept-charset")) return [];
  const afterName = tag.start + "<form".length;
  return [{ start: afterName, end: afterName, replacement: ` accept-charset="${encoding}"` }];
}

/**
 * A browser sends a page's forms, and the queries of its URLs, in the page's own encoding. These edits
 * keep what the server receives the same, once a page in a legacy `encoding` is written as UTF-8.
 * https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#picking-an-encoding-for-the-form
 * https://url.spec.whatwg.org/#query-state
 */
export function keepLegacyRequests(text: string, encoding: string): Edit[] {
  if (/^utf-|^replacement$/.test(encoding)) return [];
  return tokenize(text).flatMap((tag) =>
    tag.kind === "start"
      ? [
          ...formEdits(tag, encoding),
          ...tag.attributes.flatMap((attribute) => queryEdits(text, attribute, encoding)),
        ]
      : [],
  );
}

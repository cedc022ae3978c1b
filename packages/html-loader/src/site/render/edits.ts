import { fillHoles, type Span } from "@decant/core";
import type { PageTag } from "../analyze/page-analysis";

export type Attributes = Record<string, string | boolean | undefined>;

function formatAttributes(attributes: Attributes): string {
  const format = ([name, value]: [string, Attributes[string]]): string => {
    if (typeof value !== "string") return value ? ` ${name}` : "";
    return ` ${name}="${value.replace(/&(?![\w-]*=)/g, "&amp;").replaceAll('"', "&quot;")}"`;
  };
  return Object.entries(attributes).map(format).join("");
}

export function formatTag(
  name: "link" | "script" | "style",
  attributes: Attributes,
  content = "",
): string {
  const start = `<${name}${formatAttributes(attributes)}>`;
  return name === "link" ? start : `${start}${content}</${name}>`;
}

/** Changes to a page, each by offset. All else leaves as it came. */
export class Edits {
  private readonly edits: (Span & { text: string })[] = [];

  replace({ start, end }: Span, text: string): void {
    this.edits.push({ start, end, text });
  }

  insert(offset: number, text: string): void {
    if (text) this.replace({ start: offset, end: offset }, text);
  }

  /** Sets attributes, and takes away those set to `false`. */
  setAttributes(tag: PageTag, attributes: Attributes): void {
    for (const [name, value] of Object.entries(attributes)) {
      if (value === undefined) continue;
      const text = formatAttributes({ [name]: value });
      const old = tag.attributes.find((attribute) => attribute.name === name);
      const last = tag.attributes.at(-1);
      if (old)
        this.replace({ start: old.nameStart, end: old.end + old.quote.length }, text.slice(1));
      else this.insert(last ? last.end + last.quote.length : tag.start + 1 + tag.name.length, text);
    }
  }

  /** The edited text, or one part of it. An edit inside a stretch that another replaces is dropped. */
  applyTo(text: string, part: Span = { start: 0, end: text.length }): string {
    let position = part.start;
    const isInsertion = ({ start, end }: Span): number => Number(start === end);
    this.edits.sort(
      (a, b) => a.start - b.start || isInsertion(b) - isInsertion(a) || b.end - a.end,
    );
    const outermost: typeof this.edits = [];
    for (const edit of this.edits) {
      if (edit.start < position || edit.end > part.end) continue;
      outermost.push(edit);
      position = edit.end;
    }
    return fillHoles(text.slice(0, part.end), outermost, (edit) => edit.text).slice(part.start);
  }
}

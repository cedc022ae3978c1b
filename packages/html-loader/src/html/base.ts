import { folderOfUrl, looksLikeTemplate, parseLocalUrl } from "@decant/core";
import { attributeOf, type StartTag, type Token, valueOf } from "./tokens";

/** A page's first `<base href>`. `folder` is the URL path that it names, unless it is remote. */
export function findBase(
  text: string,
  tokens: readonly Token[],
): { start: number; href: string; folder?: string } | undefined {
  const tag = tokens.find(
    (token): token is StartTag =>
      token.kind === "start" && token.name === "base" && Boolean(attributeOf(token, "href")),
  );
  if (!tag) return undefined;
  const href = valueOf(text, tag, "href")!.trim();
  const way = looksLikeTemplate(href) ? undefined : parseLocalUrl(href)?.path;
  return {
    start: tag.start,
    href,
    folder: way && folderOfUrl(way.replace(/(?<=^|\/)\.\.?$/, "$&/")),
  };
}

interface Image {
  src: string;
}

/**
 * Every image of a parsed web manifest: its icons and screenshots, and those of its shortcuts and
 * handlers. https://www.w3.org/TR/appmanifest/
 */
export function imagesIn(value: unknown, key = ""): Image[] {
  if (typeof value !== "object" || !value) return [];
  if (Array.isArray(value)) return value.flatMap((item) => imagesIn(item, key));
  const isImage = /^(?:icons|screenshots)$/.test(key) && typeof (value as Image).src === "string";
  if (isImage) return [value as Image];
  return Object.entries(value).flatMap(([name, inner]) => imagesIn(inner, name));
}

/** The members of a manifest that hold the URL of a page, or of the part of the site that it covers. */
const PAGE_URLS = /^(?:start_url|scope|id|url|action)$/;

/** Each such member, as the object that has it and its name. */
export function pageUrlsIn(value: unknown): [Record<string, string>, string][] {
  if (typeof value !== "object" || !value) return [];
  return Object.entries(value).flatMap(([name, inner]): [Record<string, string>, string][] => {
    if (typeof inner !== "string") return pageUrlsIn(inner);
    return PAGE_URLS.test(name) ? [[value as Record<string, string>, name]] : [];
  });
}

const FORMATS = ["avif", "webp", "jpeg", "png", "gif"] as const;
const NUMBERS = { width: 65_535, height: 65_535, quality: 100 };

export type Format = (typeof FORMATS)[number];

export interface Transform {
  width?: number;
  height?: number;
  as?: Format;
  quality?: number;
}

export interface Query {
  /** Nothing if the query has none of the loader's words. */
  transform?: Transform;
  /** The query less those words. */
  rest: string;
  mistake?: string;
}

/** The format that an extension or a value of `as` names. */
export function formatOf(name: string): Format | undefined {
  return FORMATS.find((format) => format === name.toLowerCase().replace(/^jpg$/, "jpeg"));
}

export function parseQuery(query: string): Query {
  const transform: Transform = {};
  const others: string[] = [];
  const wrong = (mistake: string): Query => ({ rest: "", mistake });
  for (const part of query.slice(1).split("&").filter(Boolean)) {
    const [[name, value] = ["", ""]] = new URLSearchParams(part);
    if (Object.hasOwn(transform, name)) return wrong(`it has "${name}" twice`);
    if (name === "as") {
      transform.as = formatOf(value);
      if (!transform.as) return wrong(`"as" must be one of ${FORMATS.join(", ")}, not "${value}"`);
    } else if (Object.hasOwn(NUMBERS, name)) {
      const most = NUMBERS[name as keyof typeof NUMBERS];
      if (!/^[1-9]\d*$/.test(value) || Number(value) > most)
        return wrong(`"${name}" must be a whole number from 1 to ${most}, not "${value}"`);
      transform[name as keyof typeof NUMBERS] = Number(value);
    } else {
      others.push(part);
    }
  }
  const rest = others.length > 0 ? `?${others.join("&")}` : "";
  return Object.keys(transform).length > 0 ? { transform, rest } : { rest };
}

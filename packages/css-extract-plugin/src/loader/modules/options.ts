import { is } from "@decant/core";
import type { LoaderContext } from "webpack";

export type Mode = "local" | "global" | "pure" | "icss";

// prettier-ignore
const CONVENTIONS = [
  "as-is", "camel-case", "camel-case-only", "dashes", "dashes-only",
  "asIs", "camelCase", "camelCaseOnly", "dashesOnly",
] as const;

type Convention = (typeof CONVENTIONS)[number] | ((name: string) => string | string[]);

type ByResource<Result> = (path: string, query: string, fragment: string) => Result;

/** What `getLocalIdent` is told besides the name. */
export interface IdentOptions {
  context: string;
  hashSalt?: string;
  hashFunction: string;
  hashDigest: string;
  hashDigestLength: number;
  hashStrategy?: "resource-path-and-local-name" | "minimal-subset";
  regExp?: string | RegExp;
  node?: unknown;
}

/** css-loader's `modules` options, and those of webpack's built-in support. */
export interface ModulesOptions {
  auto?: boolean | RegExp | ByResource<boolean>;
  mode?: Mode | ByResource<Mode>;
  localIdentName?: string;
  localIdentContext?: string;
  localIdentHashSalt?: string;
  localIdentHashFunction?: string;
  localIdentHashDigest?: string;
  localIdentHashDigestLength?: number;
  localIdentRegExp?: string | RegExp;
  hashStrategy?: IdentOptions["hashStrategy"];
  getLocalIdent?: (
    loader: LoaderContext<unknown>,
    localIdentName: string,
    localName: string,
    options: IdentOptions,
  ) => string | null | undefined;
  namedExport?: boolean;
  /** `namedExport`, as webpack's built-in support spells it. */
  namedExports?: boolean;
  exportLocalsConvention?: Convention;
  /** `exportLocalsConvention`, as webpack's built-in support spells it. */
  exportsConvention?: Convention;
  /** Writes the types of its exports beside each sheet. */
  declarations?: boolean;
  /** Scopes custom properties, and other names that start with "--". */
  dashedIdents?: boolean;
  /** Scopes the names of grid areas and lines. */
  grid?: boolean;
  /** Scopes the names of containers. */
  container?: boolean;
  /** Scopes the names of counters, counter styles and view transitions. */
  customIdents?: boolean;
  exportGlobals?: boolean;
  exportOnlyLocals?: boolean;
  getJSON?: (module: {
    resourcePath: string;
    exports: { name: string; value: string }[];
    imports: never[];
    replacements: never[];
  }) => void | Promise<void>;
}

const MODE = is.oneOf("local", "global", "pure", "icss");
const CONVENTION = is.anyOf(is.oneOf(...CONVENTIONS), is.callback);

const OPTIONS = is.object({
  auto: is.anyOf(is.boolean, is.pattern, is.callback),
  mode: is.anyOf(MODE, is.callback),
  localIdentName: is.text,
  localIdentContext: is.text,
  localIdentHashSalt: is.text,
  localIdentHashFunction: is.text,
  localIdentHashDigest: is.text,
  localIdentHashDigestLength: { type: "integer", minimum: 1 },
  localIdentRegExp: is.anyOf(is.text, is.pattern),
  hashStrategy: is.oneOf("resource-path-and-local-name", "minimal-subset"),
  getLocalIdent: is.callback,
  namedExport: is.boolean,
  namedExports: is.boolean,
  exportLocalsConvention: CONVENTION,
  exportsConvention: CONVENTION,
  declarations: is.boolean,
  dashedIdents: is.boolean,
  grid: is.boolean,
  container: is.boolean,
  customIdents: is.boolean,
  exportGlobals: is.boolean,
  exportOnlyLocals: is.boolean,
  getJSON: is.callback,
});

export const MODULES_SCHEMA = is.anyOf(is.boolean, MODE, OPTIONS);

import type { LoaderContext } from "webpack";

export type Mode = "local" | "global" | "pure" | "icss";

const CONVENTIONS = [
  ...["as-is", "camel-case", "camel-case-only", "dashes", "dashes-only"],
  ...["asIs", "camelCase", "camelCaseOnly", "dashesOnly"],
] as const;

type Convention =
  | "as-is"
  | "asIs"
  | `camel-case${"" | "-only"}`
  | `camelCase${"" | "Only"}`
  | `dashes${"" | "-only" | "Only"}`
  | ((name: string) => string | string[]);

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

/** css-loader's `modules` options. */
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
  exportGlobals?: boolean;
  exportOnlyLocals?: boolean;
  getJSON?: (module: {
    resourcePath: string;
    exports: { name: string; value: string }[];
    imports: never[];
    replacements: never[];
  }) => void | Promise<void>;
}

const BOOLEAN = { type: "boolean" };
const FUNCTION = { instanceof: "Function" };
const TEXT = { type: "string", minLength: 1 };
const MODE = { enum: ["local", "global", "pure", "icss"] };
const CONVENTION = { anyOf: [{ enum: CONVENTIONS }, FUNCTION] };

export const MODULES_SCHEMA = {
  anyOf: [
    BOOLEAN,
    MODE,
    {
      type: "object",
      additionalProperties: false,
      properties: {
        auto: { anyOf: [BOOLEAN, { instanceof: "RegExp" }, FUNCTION] },
        mode: { anyOf: [MODE, FUNCTION] },
        localIdentName: TEXT,
        localIdentContext: TEXT,
        localIdentHashSalt: TEXT,
        localIdentHashFunction: TEXT,
        localIdentHashDigest: TEXT,
        localIdentHashDigestLength: { type: "integer", minimum: 1 },
        localIdentRegExp: { anyOf: [TEXT, { instanceof: "RegExp" }] },
        hashStrategy: { enum: ["resource-path-and-local-name", "minimal-subset"] },
        getLocalIdent: FUNCTION,
        namedExport: BOOLEAN,
        namedExports: BOOLEAN,
        exportLocalsConvention: CONVENTION,
        exportsConvention: CONVENTION,
        exportGlobals: BOOLEAN,
        exportOnlyLocals: BOOLEAN,
        getJSON: FUNCTION,
      },
    },
  ],
};

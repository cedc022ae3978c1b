// What the scripts of one page could notice of `optimize`. Like those of signs.ts, each sign is a guess.
import { skim } from "../script/skim";

/** A longer script is taken for a library, which spells many classes that it gives to no image. */
const LONGEST_OWN_SCRIPT = 20_000;

const SETS_SRC_BY_NAME =
  /(?:(?:Attribute|attr|prop)\(|\(\s{0,9}[\w$]{1,40}\s{0,9},)\s{0,9}["'`]src["'`]\s{0,9},|\b(?:attr|assign)\([^()]{0,80}\bsrc["']?\s?:|["'`]src["'`]\]\s?=(?!=)|HTML\.replace/;
const SETS_SRC = /\.src\s{0,9}\+?=(?!=)/g;
/** A framework takes over the markup, and sets any attribute by a name that it gets as data. */
const HYDRATES = /hydrat|createSSRApp/i;

const SIGNS = {
  readsSrc: /\.src\b(?!\s{0,9}=[^=])|["'`]src["'`]\s{0,9}[)\]]|\[src|currentSrc|HTML\.replace/,
  readsSrcset: /\.srcset\b|["'`]srcset["'`]\s{0,9}\)|currentSrc/,
  readsCurrentSrc: /currentSrc/,
  readsPoster: /\bposter\b/,
  readsBackgrounds:
    /\.background(?:Image)?\b(?!\s{0,9}=[^=])|["'`]background(?:-image|Image)?["'`]\s{0,9}[)\]]|(?:Attribute|attr)\(["']style["']\)/,
  readsPixels: /\.(?:getImageData|texImage2D|readPixels)\(/,
  readsNaturalSize: /\bnatural(?:Width|Height)\b|\.(?:drawImage|createPattern)\(|createImageBitmap/,
  /** It lists the files to keep for offline use, and knows nothing of new ones. */
  hasServiceWorker: /serviceWorker\s{0,99}\.register\b/,
  findsSheets:
    /styleSheets|\[rel\W|(?:querySelector(?:All)?|ByTagName|\$|jQuery)\(\s{0,9}["'`](?:head[\s>]{1,3})?(?:link|style)\b/,
  addsLink: /["'`]stylesheet["'`]|<link\s/,
  addsStyle: /createElement\(\s{0,9}["'`]style["'`]|["'`]\s{0,99}<style\b/,
  hydrates: HYDRATES,
  /** It loads scripts whose names it need not spell. */
  loadsAnyScript: /\brequirejs\b|\bSystem\.import\b|\bimport\(\s{0,9}[^\s"']/,
};

export type Sign = keyof typeof SIGNS | "setsSrc" | "waitsForImages" | "sizesElements";

/** `a = document.createElement("script"); a.src = …` concerns no image of the page. */
function setsSrcOfPageElement(code: string): boolean {
  return [...code.matchAll(SETS_SRC)].some(({ index }) => {
    const before = code.slice(Math.max(0, index - 600), index);
    const name = before
      .slice(-60)
      .split(/[^\w$]/)
      .at(-1)!
      .replaceAll("$", "\\$");
    const creation = String.raw`(?<![\w$])${name}\s*=\s*(?:[\w$.]*createElement\(|new Image\b)`;
    return !name || !new RegExp(creation).test(before);
  });
}

/** What one script's text shows. */
export class ScriptSigns {
  readonly signs = new Set<Sign>();
  readonly isLibrary: boolean;
  /** Its strings, or its whole text if those cannot be told from code. */
  readonly strings: string;
  /** What it could make a class or an attribute of. A word after a "." or a "#" only finds one. */
  readonly names: ReadonlySet<string>;

  constructor(code: string) {
    const { isBalanced, literals } = skim(code);
    this.isLibrary = code.length > LONGEST_OWN_SCRIPT;
    this.strings = isBalanced ? literals.join("\n") : code;
    const attributes = Array.from(
      code.matchAll(/\.dataset\.(\w+)/g),
      ([, name]) => `data-${name!.replace(/[A-Z]/g, "-$&").toLowerCase()}`,
    );
    const words = this.strings.match(/(?<![\w.#-])[\w-]{1,99}/g) ?? [];
    this.names = new Set([...words, ...attributes]);
    const found = {
      ...Object.fromEntries(Object.entries(SIGNS).map(([sign, test]) => [sign, test.test(code)])),
      setsSrc: SETS_SRC_BY_NAME.test(code) || HYDRATES.test(code) || setsSrcOfPageElement(code),
      waitsForImages:
        /document\.images|imagesLoaded/.test(code) ||
        (/\bimg\b/.test(code) && /\.complete\b|\.decode\(\)/.test(code)),
      sizesElements:
        !this.isLibrary &&
        /\.style\.(?:(?:m(?:in|ax))?(?:width|height)|cssText)\s{0,9}=|\.(?:width|height)\s{0,9}[*+]?=(?!=)|\.css\(\W{1,9}(?:m(?:in|ax)-?)?(?:width|height)/i.test(
          code,
        ),
    };
    for (const [sign, isFound] of Object.entries(found)) if (isFound) this.signs.add(sign as Sign);
  }
}

/** The scripts that a page may run, as far as the build has their text. */
export class PageScripts {
  constructor(readonly all: readonly ScriptSigns[]) {}

  has(sign: Sign): boolean {
    return this.all.some(({ signs }) => signs.has(sign));
  }

  spells(name: string, byLibraries: boolean): boolean {
    return this.all.some(({ names, isLibrary }) => (byLibraries || !isLibrary) && names.has(name));
  }

  /**
   * Whether one may put CSS at the end of the head, where it wins against the page's links only
   * while those are in the head too. A widget's rules for classes of its own compete with nothing.
   */
  addsCompetingCss(isClassOfPage: (name: string) => boolean): boolean {
    const isOwnSelector = (selector: string): boolean =>
      /^\s*(?:@|(?:from|to|[\d.]+%)\s*$)/.test(selector) ||
      (selector.match(/(?<=\.)[\w-]+/g) ?? []).some((name) => !isClassOfPage(name));
    const competes = ({ signs, strings }: ScriptSigns): boolean => {
      if (signs.has("addsLink") || !signs.has("addsStyle")) return signs.has("addsLink");
      const selectors = strings
        .split("}")
        .map((rule) => rule.split("{"))
        .filter((parts) => parts.length > 1 && /^\s*[a-z-]+\s*:/.test(parts.at(-1)!))
        .flatMap((parts) => parts.at(-2)!.trim().split("\n").at(-1)!.split(","));
      return selectors.length === 0 || !selectors.every(isOwnSelector);
    };
    return this.all.some(competes);
  }
}

/** A script from a CDN that writes the page's CSS. */
export const isStyleService = (url: string): boolean => /tailwind|unocss|twind|\bless\b/i.test(url);

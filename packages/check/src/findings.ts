import fs from "node:fs";
import type { Difference } from "./compare/difference";
import type { Device } from "./devices";
import type { ElementState } from "./in-page/read-elements";
import { causesAmong, type Verdict } from "./judge";
import type { Finding, Sides } from "./result";
import type { Visit } from "./visit";

const MOST_OF_A_KIND = 8;
const MAY_HOLD_TEXT = /\.(?:html?|m?js|json|md|txt|xml|svg|csv)$/i;

type States = Partial<Sides<ElementState>>;

/** The source's name for a file of either side. Nothing for a URL of another host. */
function sourceName({ source, output }: Sides<Visit>, url?: string): string | undefined {
  if (!url?.startsWith("/")) return undefined;
  const name = output.site.nameAt(url.replace(/(?::\d+){1,2}$/, "")).replace(/^\//, "");
  const plain = name.replace(/\.[\da-f]{8,}(?=\.\w+$)/, "");
  const base = (file: string): string => file.slice(file.lastIndexOf("/") + 1);
  if (source.site.fileOf(name)) return name;
  if (source.site.fileOf(plain)) return plain;
  return source.files.find((file) => base(file) === base(plain)) ?? name;
}

/** The sheet with a rule for the element that only one side has, or else with its last rule. */
function likelySheet({ source, output }: States, property = ""): string | undefined {
  const lacking = (side?: ElementState, other?: ElementState): [string, string][] =>
    side?.rules?.filter(([, text]) => !other?.rules?.some((rule) => rule[1] === text)) ?? [];
  const changed = [...lacking(source, output), ...lacking(output, source)];
  const setsIt = ([, text]: [string, string]): boolean =>
    text.includes(property.replace(/^::\w+ /, ""));
  return (changed.find(setsIt) ?? changed[0] ?? source?.rules?.findLast(setsIt))?.[0];
}

function fileWithText({ site, files }: Visit, text = ""): string | undefined {
  const words = text.slice(0, 40);
  return files.find(
    (name) =>
      words && MAY_HOLD_TEXT.test(name) && fs.readFileSync(site.fileOf(name)!).includes(words),
  );
}

function likelyFile(
  visits: Sides<Visit>,
  { kind, url, property }: Difference,
  states: States,
): string | undefined {
  if (kind === "request" || kind === "error") return sourceName(visits, url);
  if (kind === "text" || kind === "element")
    return fileWithText(visits.source, states.source?.text);
  const isAboutImage = kind === "picture" || (property === "size" && !states.source?.text);
  const image = isAboutImage ? sourceName(visits, states.source?.image) : undefined;
  return image ?? sourceName(visits, likelySheet(states, property));
}

function remedyFor({ kind, url }: Difference, file: string, visits?: Sides<Visit>): string {
  const keep = `build with --keep ${JSON.stringify(file)}, which leaves its name and bytes as they are`;
  const isLost = kind === "request" && url?.startsWith("/") && !visits!.output.site.answerTo(url);
  if (isLost && visits!.source.site.fileOf(file))
    return `Build again. If the file is still missing, add --include ${JSON.stringify(file)}, or ${keep}.`;
  return `Build again. If it still differs, ${keep}.`;
}

export const missingPage = (page: string): Finding => ({
  ...{ page, kind: "page", devices: ["phone", "desktop"], file: page },
  message: "the output does not have this page",
  remedy: "Build again. If you left it out with --exclude, give the check that option too.",
});

/** One finding for what is the same on both devices, and no more than a reader can use. */
export function findingsOf(
  page: string,
  verdicts: [Device, Verdict][],
): { findings: Finding[]; unlisted: number } {
  const findings = new Map<string, Finding>();
  const unlisted = new Set<string>();
  for (const [device, { differences, visits }] of verdicts) {
    for (const difference of causesAmong(differences)) {
      const { kind, path, message, property, key } = difference;
      const id = path ? `${kind} ${path} ${property}` : key;
      const devices = findings.get(id)?.devices;
      if (devices && !devices.includes(device)) devices.push(device);
      if (devices) continue;
      if ([...findings.values()].filter((one) => one.kind === kind).length >= MOST_OF_A_KIND) {
        unlisted.add(id);
        continue;
      }
      const stateIn = (side?: Visit): ElementState | undefined =>
        side?.elements.find((one) => one.path === path);
      const states = { source: stateIn(visits?.source), output: stateIn(visits?.output) };
      const { selector } = states.source ?? states.output ?? {};
      const file = (visits && likelyFile(visits, difference, states)) ?? page;
      const remedy = remedyFor(difference, file, visits);
      findings.set(id, { page, kind, devices: [device], selector, message, file, remedy });
    }
  }
  return { findings: [...findings.values()], unlisted: unlisted.size };
}

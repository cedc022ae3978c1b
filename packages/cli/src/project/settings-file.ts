import fs from "node:fs";
import path from "node:path";
import { isWithin, nearestName, positionAt } from "@decant/core";
import { ANY_HOST, type OptionName, OPTIONS, type Options, OUR_OPTION } from "../options";
import { shownPath } from "../terminal/format";
import { UsageError } from "../usage-error";
import { hasFile } from "./files";
import { projectAround } from "./layout";

const SETTINGS_NAME = "decant.config.json";

const keyOf = (option: string): string =>
  option.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
const OPTION_OF_KEY = new Map(
  Object.keys(OPTIONS).map((name) => [keyOf(name), name as OptionName]),
);

function keyMeantBy(key: string): string | undefined {
  const keys = [...OPTION_OF_KEY.keys()];
  const ofOtherTool = OUR_OPTION.get(key);
  if (ofOtherTool) return keyOf(ofOtherTool);
  return nearestName(key, keys) ?? keys.findLast((known) => key.startsWith(known));
}

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";

/** A value as the command line would give it. Nothing if it has the wrong type. */
function optionValueOf(name: OptionName, value: unknown): Options[OptionName] {
  if (OPTIONS[name].type === "boolean") return typeof value === "boolean" ? value : undefined;
  if (name === "port" && typeof value === "number") return String(value);
  if (name === "host" && typeof value === "boolean") return value ? ANY_HOST : "127.0.0.1";
  if (!("multiple" in OPTIONS[name])) return isText(value) ? value : undefined;
  const isTable = name === "proxy" && value instanceof Object && !Array.isArray(value);
  const list = isTable
    ? Object.entries(value).map(([from, to]) => isText(to) && `${from}=${to}`)
    : [value].flat();
  return list.every(isText) ? list : undefined;
}

function expectedFor(name: OptionName): string {
  if (OPTIONS[name].type === "boolean") return "true or false";
  if (name === "port") return "a number";
  return "multiple" in OPTIONS[name] ? "a list of strings" : "a string";
}

function parse(text: string, shown: string): object {
  const remedy = "Write one object. JSON allows no comments, and no comma after the last item.";
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${shown} is not valid JSON: ${(error as Error).message}`, remedy);
  }
  if (json instanceof Object && !Array.isArray(json)) return json;
  throw new UsageError(`${shown} holds no object.`, remedy);
}

/** The options in a decant.config.json, with its paths made absolute. */
function readSettings(file: string, cwd: string): Options {
  const shown = shownPath(file, cwd);
  const text = fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "");
  const entries = Object.entries(parse(text, shown)).filter(([key]) => key !== "$schema");
  return Object.fromEntries(
    entries.map(([key, written]) => {
      const { line } = positionAt(text, Math.max(0, text.indexOf(JSON.stringify(key))));
      const name = OPTION_OF_KEY.get(key);
      if (!name) {
        const meant = keyMeantBy(key);
        throw new UsageError(
          `${shown}:${line}: "${key}" is not a setting.`,
          meant
            ? `Did you mean "${meant}"?`
            : `The settings are ${[...OPTION_OF_KEY.keys()].join(", ")}.`,
        );
      }
      const value = optionValueOf(name, written);
      if (value === undefined)
        throw new UsageError(
          `${shown}:${line}: "${key}" has the wrong type.`,
          `Make it ${expectedFor(name)}.`,
        );
      const isPath =
        /^(?:out|report)$/.test(name) || (name === "browser" && /[\\/]/.test(`${value}`));
      return [name, isPath ? path.resolve(file, "..", value as string) : value];
    }),
  );
}

/** The settings for a site's folder: its own, or else its project's. */
export function settingsOf(folder: string | undefined, cwd: string): Options {
  const site = folder ?? cwd;
  const around = isWithin(cwd, site) && !hasFile(site, "package.json") ? [cwd] : [];
  const holder = [site, projectAround(site, cwd), ...around].find((one) =>
    hasFile(one, SETTINGS_NAME),
  );
  return holder ? readSettings(path.join(holder, SETTINGS_NAME), cwd) : {};
}

import fs from "node:fs";
import path from "node:path";
import { filesIn, isFolder } from "./files";
import { hasPageAtTop, hasPages, isToolFolder, type Layout } from "./layout";

export interface PublicFolder {
  /** The folder whose files go to the output's root. */
  folder?: string;
  /** The file that shows the site's public/ to be an ordinary folder, by having it in a URL. */
  ordinaryBecauseOf?: string;
}

const CAN_HOLD_URLS = /\.(?:html?|css|m?js|webmanifest)$/i;
const TOOL_CONFIG = /(?:\.config|file)\.m?js$/i;
const LARGEST_SEARCHED = 16 * 2 ** 20;
/** "public/" at the start of a URL, and the name after it, which is empty where a script adds it. */
const PUBLIC_URL = /["'`(=,]\s*(?:\.{0,2}\/)*public\/([^"'`/?#)$>\s]*)/g;

function fileThatNamesPublic(site: string, outputs: string[]): string | undefined {
  const entries = new Set(["", ...fs.readdirSync(path.join(site, "public"))]);
  const skips = (name: string): boolean =>
    isToolFolder(name) || TOOL_CONFIG.test(name) || outputs.includes(name);
  for (const name of filesIn(site, skips)) {
    const file = path.join(site, name);
    if (!CAN_HOLD_URLS.test(name) || fs.statSync(file).size > LARGEST_SEARCHED) continue;
    const urls = [...fs.readFileSync(file, "utf8").matchAll(PUBLIC_URL)];
    if (urls.some(([, entry]) => entries.has(entry!))) return name;
  }
  return undefined;
}

/**
 * Finds public/, beside the site's folder or in it. A site that works when served as it is may
 * have a folder of that name too. Moving its files would break URLs such as "public/app.css".
 */
export function findPublicFolder({ site, project }: Layout, outputs: string[]): PublicFolder {
  const beside = path.join(project, "public");
  if (path.dirname(site) === project && beside !== site && isFolder(beside)) {
    return { folder: beside };
  }
  const inside = path.join(site, "public");
  if (!isFolder(inside) || outputs.includes("public")) return {};
  if (!hasPageAtTop(site) && hasPages(inside)) return {};
  const ordinaryBecauseOf = fileThatNamesPublic(site, outputs);
  return ordinaryBecauseOf ? { ordinaryBecauseOf } : { folder: inside };
}

import fs from "node:fs";
import path from "node:path";
import { isFolder } from "./files";
import { hasPageAtTop, hasPages, isOutput, type Layout, sourceFilesIn } from "./layout";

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

const isSource = (folder: string): boolean => isFolder(folder) && !isOutput(folder);

function fileThatNamesPublic(site: string): string | undefined {
  const entries = new Set(["", ...fs.readdirSync(path.join(site, "public"))]);
  for (const name of sourceFilesIn(site)) {
    const file = path.join(site, name);
    if (!CAN_HOLD_URLS.test(name) || TOOL_CONFIG.test(name)) continue;
    if (fs.statSync(file).size > LARGEST_SEARCHED) continue;
    const urls = [...fs.readFileSync(file, "utf8").matchAll(PUBLIC_URL)];
    if (urls.some(([, entry]) => entries.has(entry!))) return name;
  }
  return undefined;
}

/**
 * Finds public/, beside the site's folder or in it. A site that works when served as it is may
 * have a folder of that name too. Moving its files would break URLs such as "public/app.css".
 */
export function findPublicFolder({ site, project }: Layout): PublicFolder {
  const beside = path.join(project, "public");
  if (path.dirname(site) === project && beside !== site && isSource(beside)) {
    return { folder: beside };
  }
  const inside = path.join(site, "public");
  if (!isSource(inside)) return {};
  if (!hasPageAtTop(site) && hasPages(inside)) return {};
  const ordinaryBecauseOf = fileThatNamesPublic(site);
  return ordinaryBecauseOf ? { ordinaryBecauseOf } : { folder: inside };
}

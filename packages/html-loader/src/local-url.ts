import { type LocalUrl, parseLocalUrl } from "@decant/core";

/** The file that a URL names, with the `root` option put before one that starts with "/". */
export function localUrlOf(url: string, root: string | undefined): LocalUrl | undefined {
  const local = parseLocalUrl(url);
  if (!local || !root || !local.path.startsWith("/")) return local;
  const start = root.replaceAll("\\", "/").replace(/\/$/, "");
  return { ...local, path: start + local.path.slice(start === "~" ? 1 : 0) };
}

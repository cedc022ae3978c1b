import type { LoaderContext } from "webpack";
import { relativeRequest } from "../url/url-request";

/** A request for one of Decant's own files. thread-loader gives a loader no `utils.contextify`. */
export function ownFileRequest({ context, utils }: LoaderContext<unknown>, file: string): string {
  return utils?.contextify?.(context, file) ?? relativeRequest(context, file);
}

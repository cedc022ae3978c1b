import type { LoaderContext } from "webpack";

/**
 * `request` with its file named from the loader's folder, for the reason that `relativeRequest` gives.
 * The rest stays absolute, since `CycleWatch` tells modules apart by their requests.
 */
export function withRelativeResource(
  { context, utils }: LoaderContext<unknown>,
  request: string,
): string {
  const start = request.lastIndexOf("!") + 1;
  return request.slice(0, start) + utils.contextify(context, request.slice(start));
}

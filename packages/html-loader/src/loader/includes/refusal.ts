import path from "node:path";
import { isWithin, realPathOf } from "@decant/core";
import { isKeyFile, KEY, secretKindOf } from "../../policy/private-names";

/** The steps to `file` from the nearest of `folders` that holds it. */
function stepsTo(file: string, folders: readonly string[]): string[] | undefined {
  const [nearest] = folders
    .filter((folder) => isWithin(folder, file))
    .sort((a, b) => b.length - a.length);
  return nearest === undefined ? undefined : path.relative(nearest, file).split(path.sep);
}

/** pnpm keeps every package under node_modules/.pnpm. */
const isHidden = (step: string): boolean => step.startsWith(".") && step !== ".pnpm";

/** Why a file's text may not go into a page, if it may not. `folders` make up the project. */
export function reasonToRefuse(file: string, folders: readonly string[]): string | undefined {
  const named = stepsTo(file, folders);
  if (!named) return "it is outside the project";
  const real = stepsTo(realPathOf(file), folders.map(realPathOf));
  if (!real) return "a symbolic link leads it out of the project";
  if ([...named, ...real].some(isHidden)) return "it is a dotfile, or lies in a hidden folder";
  const isKey = [named, real].some((steps) => isKeyFile(steps.at(-1)!));
  const secret = isKey ? KEY : (secretKindOf(named) ?? secretKindOf(real));
  return secret && `it is ${secret}`;
}

import { counted, shownList } from "./format";

/** The first line of Sass's stack, as in "src/_a.scss 3:1  @use". */
const FRAME = /^(\S.*?) (\d+:\d+) {2}/m;
const PACKAGE = /^.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

/** The user's own warnings, each at its place, and one line for all those of packages. */
export function describeSassWarnings(messages: readonly string[]): string[] {
  const own: string[] = [];
  const packages: string[] = [];
  for (const message of new Set(messages)) {
    // sass-loader's heading and excerpt count lines from 0. The stack has the right place.
    const stackStart = message.trimEnd().lastIndexOf("\n\n");
    const [, file = "", place] = FRAME.exec(message.slice(stackStart)) ?? [];
    const text = (place ? message.slice(0, stackStart) : message)
      .replace(/^.*Warning on line .*\n/, "")
      .replace(/\n\n\d+ \| [^]*/, "")
      .trim();
    const name = PACKAGE.exec(file)?.[1];
    if (name) packages.push(name);
    else own.push(place ? `${file}:${place}: ${text}` : text);
  }
  if (packages.length === 0) return own;
  const names = shownList([...new Set(packages)].sort(), 5);
  return [...own, `Sass gave ${counted(packages.length, "warning")} about the code of ${names}.`];
}

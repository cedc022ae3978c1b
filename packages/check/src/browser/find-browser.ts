import path from "node:path";
import { kindOf } from "@decant/core";
import { CannotCheck } from "../cannot-check";

const COMMANDS = [
  ...["google-chrome", "google-chrome-stable", "chromium", "chromium-browser"],
  ...["microsoft-edge", "microsoft-edge-stable"],
];
const ON_MACOS = ["Google Chrome", "Chromium", "Microsoft Edge"];
const ON_WINDOWS = [
  "Google/Chrome/Application/chrome.exe",
  "Chromium/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];

const HOW_TO_GET_ONE =
  'Install Chrome, Chromium or Edge, for example with "apt-get install chromium", or give the path of one, or of Firefox, with --browser. Decant downloads none.';

const onPath = (command: string): string[] =>
  (process.env.PATH ?? "")
    .split(path.delimiter)
    .filter(Boolean)
    .map((folder) => path.join(folder, command));

function usualPlaces(): string[] {
  const { PROGRAMFILES, "PROGRAMFILES(X86)": olderPrograms, LOCALAPPDATA } = process.env;
  const programs = [PROGRAMFILES, olderPrograms, LOCALAPPDATA].flatMap((folder) => folder ?? []);
  return [
    ...COMMANDS.flatMap(onPath),
    ...ON_MACOS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...ON_WINDOWS.flatMap((name) => programs.map((folder) => path.join(folder, name))),
  ];
}

/** The program to run. `named` is a path or a command. */
export function findBrowser(named = process.env.CHROME_PATH): string {
  const places = named
    ? [path.resolve(named), ...onPath(named), ...onPath(`${named}-esr`)]
    : usualPlaces();
  const found = places.find((file) => kindOf(file) === "file");
  if (found) return found;
  const problem = named ? `There is no browser at ${named}.` : "No browser was found.";
  throw new CannotCheck(problem, HOW_TO_GET_ONE);
}

import type { Loader } from "../options";
import { recordedCode } from "./replay";

export function pitch(this: Loader): string {
  return recordedCode(this);
}

export { check, type CheckOptions } from "./check";
export { CannotCheck } from "./cannot-check";
export { renderReport } from "./report/render-report";
export type { CheckResult, Finding, PageResult } from "./result";

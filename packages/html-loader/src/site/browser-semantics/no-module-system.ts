/** Declarations are hoisted, so these may follow the code and leave its positions as they are. */
export const NO_MODULE_SYSTEM = "\n;var module, exports, define, require;";

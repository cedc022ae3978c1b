interface Hot {
  data?: { cssExports?: string };
  accept(onError: (error: Error, failed: { module?: { hot: Hot } }) => void): void;
  dispose(callback: (data: { cssExports?: string }) => void): void;
  invalidate(): void;
}

/** An update stops at a stylesheet's module, unless its importers hold class names that are stale. */
export function acceptUnlessExportsChange(hot: Hot, exported: string): void {
  function accept(current: Hot): void {
    // A sheet with an error runs none of this code. Accept for it, so that the mended one gets in.
    current.accept(function (_error, failed) {
      if (failed.module) accept(failed.module.hot);
    });
    current.dispose(function (data) {
      data.cssExports = exported;
    });
  }

  accept(hot);
  if (hot.data && hot.data.cssExports !== exported) hot.invalidate();
}

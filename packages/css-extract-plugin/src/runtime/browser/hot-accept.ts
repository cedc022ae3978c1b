interface Hot {
  data?: { cssExports?: string };
  accept(onError: (error: Error, failed: { module?: { hot: Hot } }) => void): void;
  dispose(callback: (data: { cssExports?: string }) => void): void;
  invalidate(): void;
}

/** Keeps a stylesheet's importers from running again, unless the names that it exports have changed. */
export function acceptUnlessExportsChange(hot: Hot, exported: string): void {
  function accept(current: Hot): void {
    // The module of a sheet with an error only throws. Accept on its behalf, or the update that
    // fixes the error would reload the page.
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

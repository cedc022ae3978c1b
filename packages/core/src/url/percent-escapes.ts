/** Decodes each run of escapes by itself, so that the "%" of "100%.png" can stand beside a real one. */
export function undoPercentEscapes(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

// A sheet that a page links is never a CSS Module, and may inherit the page's encoding. So it is
// another module than the same file imported by a script, and webpack and its cache tell modules
// apart only by their requests. Hence a mark in the query: `a.css?decant-linked=shift_jis`.

const MARK = /([?&])decant-linked(?:=([^&#!]*))?(&|(?=[#!]|$))/;

export interface LinkedSheet {
  /** That of the page, or of the sheet that imports this one. Nothing for UTF-8. */
  fallbackEncoding?: string;
}

/** Nothing for a sheet that a script imports. */
export function linkedSheetOf(query: string): LinkedSheet | undefined {
  const mark = MARK.exec(query);
  return mark ? { fallbackEncoding: mark[2] } : undefined;
}

export function withoutLinkedMark(request: string): string {
  return request.replace(MARK, (_, opening: string, _value, next: string) => (next ? opening : ""));
}

export function withLinkedMark(query: string, { fallbackEncoding }: LinkedSheet): string {
  const value = fallbackEncoding ? `=${fallbackEncoding}` : "";
  return `${query}${query ? "&" : "?"}decant-linked${value}`;
}

// HtmlEntryPlugin marks the request of a sheet that a page links with a query parameter. Its value,
// if it has one, is the encoding that the sheet falls back to: `a.css?decant-linked=shift_jis`.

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

/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

/** This function's source text is put into costs.html, so it can use nothing from outside itself. */
export function enableSorting(): void {
  for (const section of document.querySelectorAll("section")) {
    const list = section.querySelector(".rows")!;
    const buttons = section.querySelectorAll("button");
    for (const button of buttons) {
      button.addEventListener("click", () => {
        const key = button.value;
        const isText = key === "name";
        // Names start from A and sizes from the largest. A second click turns the order round.
        const { order } = button.dataset;
        const ascends = order ? order === "descending" : isText;
        for (const other of buttons) {
          delete other.dataset.order;
          other.setAttribute("aria-pressed", String(other === button));
        }
        button.dataset.order = ascends ? "ascending" : "descending";

        const valueOf = (row: Element): string => row.getAttribute(`data-${key}`)!;
        const compare = (a: Element, b: Element): number =>
          isText ? valueOf(a).localeCompare(valueOf(b)) : Number(valueOf(a)) - Number(valueOf(b));
        const rows = [...list.children].sort((a, b) => (ascends ? compare(a, b) : compare(b, a)));
        for (const row of rows) list.append(row);
      });
    }
  }
}

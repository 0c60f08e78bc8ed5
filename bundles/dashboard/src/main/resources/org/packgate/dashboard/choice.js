import { byId, el } from "./web/parts.js";

/**
 * Fills a box with buttons of which one is pressed, at first the first.
 * @type {(id: string, labels: string[], chosen: (label: string) => void) => void}
 */
export function choice(id, labels, chosen) {
  const buttons = labels.map((label, i) =>
    el("button", { type: "button", "aria-pressed": `${i === 0}` }, label),
  );
  buttons.forEach((button, i) =>
    button.addEventListener("click", () => {
      for (const other of buttons) other.setAttribute("aria-pressed", `${other === button}`);
      chosen(labels[i]);
    }),
  );
  byId(id).append(...buttons);
}

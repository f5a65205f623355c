import type { Template } from "./model.js";
import type { Slots } from "./slots.js";

export function renderTemplate(template: Template, slots: Slots): string {
  return typeof template === "string" ? template : template(slots);
}

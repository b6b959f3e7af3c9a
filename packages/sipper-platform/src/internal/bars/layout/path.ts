import type { Place } from "sipper/internal/task"
import { sanitizeLabel } from "../terminal/text.ts"

const longestAncestor = 80
const mostAncestors = 5

/**
 * A task's label behind those around it: `build > client`. Many lines repeat the same ancestors, so these are cut short,
 * and so is the middle of a deep path.
 */
export const pathOf = (place: Place, longestLabel = 500): string => {
  const ancestors: Array<Place | undefined> = []
  for (let next = place.parent; next; next = next.parent) ancestors.unshift(next)
  if (ancestors.length > mostAncestors) ancestors.splice(1, ancestors.length - mostAncestors + 1, undefined)
  const names = ancestors.map((each) => (each ? sanitizeLabel(each.label, longestAncestor) : "..."))
  return [...names, sanitizeLabel(place.label, longestLabel)].join(" > ")
}

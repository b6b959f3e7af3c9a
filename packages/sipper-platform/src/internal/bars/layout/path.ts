// A line that is printed by itself names its task with those around it, which a snapshot may not list.
import type * as Task from "sipper/Task"
import { sanitizeLabel } from "../terminal/text.ts"

export interface TaskPath {
  readonly id: number
  readonly label: string
  /** The task around it. In a very deep tree it is one further out, so that a chain of ended tasks stays short. */
  readonly parent: TaskPath | undefined
  readonly depth: number
  readonly wasPlanned: boolean
  /** How many tasks are beside it and in it. The tasks inside a span count in place of the span. */
  readonly siblings: { count: number }
  readonly children: { count: number }
}

const longestChain = 32
const longestAncestor = 80
const mostAncestors = 5

/** The paths of the unfinished tasks. */
export class TaskPaths {
  private readonly paths = new Map<number | undefined, TaskPath>()
  private readonly roots = { count: 0 }

  get(id: number): TaskPath | undefined {
    return this.paths.get(id)
  }

  /** Takes each event. It gives the task's path for those that may be printed. */
  follow(event: Task.Event): TaskPath | undefined {
    switch (event._tag) {
      case "Planned":
      case "Started":
        return this.get(event.id) ?? this.add(event)
      case "Logged":
      case "Warned":
      case "Retrying":
        return this.get(event.id)
      case "Ended": {
        const path = this.get(event.id)
        this.paths.delete(event.id)
        return path
      }
      default:
        return undefined
    }
  }

  private add(event: Extract<Task.Event, { readonly label: string }>): TaskPath {
    const parent = this.paths.get(event.parentId)
    const depth = parent ? parent.depth + 1 : 0
    const siblings = parent?.children ?? this.roots
    const isSpan = event._tag === "Started" && event.span
    if (!isSpan) siblings.count++
    const path = {
      id: event.id,
      label: event.label,
      parent: depth > longestChain ? parent?.parent : parent,
      depth,
      wasPlanned: event._tag === "Planned",
      siblings,
      children: isSpan ? siblings : { count: 0 }
    }
    this.paths.set(event.id, path)
    return path
  }
}

/**
 * A task's label behind those around it: `build > client`. Many lines repeat the same ancestors, so these are cut short,
 * and so is the middle of a deep path.
 */
export const nameOf = (path: TaskPath, longestLabel = 500): string => {
  const ancestors: Array<TaskPath | undefined> = []
  for (let next = path.parent; next; next = next.parent) ancestors.unshift(next)
  if (ancestors.length > mostAncestors) ancestors.splice(1, ancestors.length - mostAncestors + 1, undefined)
  const names = ancestors.map((each) => (each ? sanitizeLabel(each.label, longestAncestor) : "..."))
  return [...names, sanitizeLabel(path.label, longestLabel)].join(" > ")
}

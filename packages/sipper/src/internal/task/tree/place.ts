// Where a task stands among the others. Only a state that serves a display keeps this.

/** How many children a task has had. A task that was made from a span is not one, but the tasks inside it are. */
export interface Family {
  all: number
  succeeded: number
  failed: number
}

export interface Place {
  readonly label: string
  /** The task around it. In a very deep tree it is one further out, so that a chain of ended tasks stays short. */
  readonly parent: Place | undefined
  readonly depth: number
  readonly children: Family
  /** The family that it counts in or, for a span, that its children count in. */
  readonly siblings: Family
  readonly isSpan: boolean
  readonly wasPlanned: boolean
  /** Whether it and each task around it is among the first of its family, as the steps of a pipeline are. */
  readonly isEarly: boolean
}

/** Up to this many children are the steps of a task. More are its items, such as files. */
export const maxSteps = 20

const longestChain = 32

export const makeFamily = (): Family => ({ all: 0, succeeded: 0, failed: 0 })

/** Counts a new task in its family. */
export const makePlace = (
  label: string,
  parent: Place | undefined,
  roots: Family,
  kind: "span" | "planned" | "started"
): Place => {
  const siblings = parent === undefined ? roots : parent.isSpan ? parent.siblings : parent.children
  const depth = parent === undefined ? 0 : parent.depth + 1
  if (kind !== "span") siblings.all++
  return {
    label,
    parent: depth > longestChain ? parent?.parent : parent,
    depth,
    children: makeFamily(),
    siblings,
    isSpan: kind === "span",
    wasPlanned: kind === "planned",
    isEarly: siblings.all <= maxSteps && (parent?.isEarly ?? true)
  }
}

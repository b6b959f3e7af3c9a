// The names of a kind's queues. A job's name has no slash.

/** Jobs that an older worker has set aside wait under the version of their Schema. */
export const queueOf = (name: string, version: number | null = null): string =>
  version === null ? name : `${name}/${version}`

export const suspectsOf = (queue: string): string => `${queue}/suspects`

export const holdsSuspects = (queue: string | null): boolean => queue?.endsWith("/suspects") ?? false

/** This one holds no tickets, but the owners that may have a job to admit. */
export const ownersOf = (name: string): string => `${name}/owners`

export const kindOf = (queue: string): string => queue.split("/", 1)[0]!

/** A kind is paused while the store has a fact under this prefix and its name. */
export const pausedPrefix = "paused/"

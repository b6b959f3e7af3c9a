// The twins in memory of the small tables beside the jobs.
import * as Effect from "effect/Effect"
import { Sorted } from "./sorted.ts"
import type { Facts, Limits, OwnerNote, Schemas } from "./store.ts"

export const makeMemoryFacts = (): Facts => {
  const facts = new Map<string, string>()
  return {
    get: (key) => Effect.sync(() => facts.get(key)),
    keys: (prefix) =>
      Effect.sync(() => [...facts.keys()].flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []))),
    swap: (key, from, to) =>
      Effect.sync(() => {
        if (facts.get(key) !== from) return false
        if (to === undefined) facts.delete(key)
        else facts.set(key, to)
        return true
      })
  }
}

export const makeMemorySchemas = (): Schemas => {
  const all: Array<{
    name: string
    version: number
    digest: string
    addedAt: number
    servedUntil: number | null
    workers: number
  }> = []
  return {
    read: (name) => Effect.sync(() => all.filter((each) => each.name === name)),
    add: (name, digest, addedAt) =>
      Effect.sync(() => all.push({ name, version: all.length + 1, digest, addedAt, servedUntil: null, workers: 0 })),
    serve: (version, change, now, until) =>
      Effect.sync(() => {
        const found = all[version - 1]!
        found.workers += change
        found.servedUntil = found.workers > 0 ? until : now
      })
  }
}

export const makeMemoryOwners = (): Pick<Limits, "addOwners" | "takeOwners"> => {
  type Placed = OwnerNote & { readonly position: number }
  const queues = new Map<string, Sorted<Placed>>()
  /** An owner has one note here, which is the first with its highest priority. */
  const noted = new Map<string, Placed>()
  let position = 0

  const add = (note: OwnerNote): void => {
    const earlier = noted.get(`${note.queue}/${note.owner}`)
    if (earlier && earlier.priority >= note.priority) return
    const queue =
      queues.get(note.queue) ?? new Sorted<Placed>((a, b) => b.priority - a.priority || a.position - b.position)
    const placed = { ...note, position: position++ }
    if (earlier) queue.delete(earlier)
    queue.add(placed)
    queues.set(note.queue, queue)
    noted.set(`${note.queue}/${note.owner}`, placed)
  }

  return {
    addOwners: (notes) => Effect.sync(() => notes.forEach(add)),
    takeOwners: (queue, count) =>
      Effect.sync(() => {
        const owners = (queues.get(queue)?.items.splice(0, count) ?? []).map(({ owner }) => owner)
        for (const owner of owners) noted.delete(`${queue}/${owner}`)
        return owners
      })
  }
}

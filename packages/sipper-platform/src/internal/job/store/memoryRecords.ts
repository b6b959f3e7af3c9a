// The twins in memory of the small tables beside the jobs.
import * as Effect from "effect/Effect"
import type { Facts, Limits, Schemas } from "./store.ts"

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
  const all: Array<{ name: string; version: number; digest: string; servedUntil: number | null; workers: number }> = []
  return {
    read: (name) => Effect.sync(() => all.filter((each) => each.name === name)),
    add: (name, digest) =>
      Effect.sync(() => all.push({ name, version: all.length + 1, digest, servedUntil: null, workers: 0 })),
    serve: (version, change, now, until) =>
      Effect.sync(() => {
        const found = all[version - 1]!
        found.workers += change
        found.servedUntil = found.workers > 0 ? until : now
      })
  }
}

export const makeMemoryOwners = (): Pick<Limits, "addOwners" | "takeOwners"> => {
  const queues = new Map<string, Set<string>>()
  return {
    addOwners: (owners) =>
      Effect.sync(() => {
        for (const { queue, owner } of owners) queues.set(queue, (queues.get(queue) ?? new Set()).add(owner))
      }),
    takeOwners: (queue, count) =>
      Effect.sync(() => {
        const taken: Array<string> = []
        const owners = queues.get(queue) ?? new Set()
        for (const owner of owners) {
          if (taken.length === count) break
          taken.push(owner)
          owners.delete(owner)
        }
        return taken
      })
  }
}

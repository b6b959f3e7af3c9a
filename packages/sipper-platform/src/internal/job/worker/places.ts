// The places of a process. A kind of job has `concurrency` of them, and a suspect needs all the others to be empty.
import * as Effect from "effect/Effect"

export interface Kind {
  readonly concurrency: number
  /** How many of its runs are in a place. */
  inside: number
  /** How many wait for one. */
  waiting: number
}

/** One run's claim to a place. */
export interface Place {
  /** Waits for a free place. It does nothing for a run that is in one. */
  readonly enter: Effect.Effect<void>
  /** Takes a place though there is none, for a run that cannot wait. */
  readonly force: () => void
  readonly leave: () => void
  /** Lets other runs in beside a suspect. */
  readonly share: () => void
}

export interface Places {
  readonly make: (kind: Kind, isAlone: boolean) => Place
  /** How many more jobs of a kind the process should take. */
  readonly free: (kind: Kind) => number
  readonly hasSuspect: () => boolean
  readonly isIdle: () => boolean
}

export const makePlaces = (onFree: () => void): Places => {
  let inside = 0
  /** The suspects that are in a place, or wait for the process to empty. */
  const suspects = new Set<Place>()
  /** Each lets its run in if it can. */
  const waiters = new Set<() => void>()

  const admit = (): void => {
    for (const tryToEnter of waiters) tryToEnter()
    onFree()
  }

  const make: Places["make"] = (kind, wantsAlone) => {
    let isAlone = wantsAlone
    let isInside = false
    const mayEnter = (): boolean => (isAlone ? inside === 0 : suspects.size === 0 && kind.inside < kind.concurrency)
    const move = (into: boolean): void => {
      const by = Number(into) - Number(isInside)
      isInside = into
      inside += by
      kind.inside += by
      if (into && isAlone) suspects.add(place)
      else suspects.delete(place)
    }

    const place: Place = {
      enter: Effect.callback((resume) => {
        const stopWaiting = (): void => {
          if (waiters.delete(tryToEnter)) kind.waiting--
        }
        const tryToEnter = (): void => {
          if (!isInside && !mayEnter()) return
          stopWaiting()
          move(true)
          resume(Effect.void)
        }
        if (isAlone) suspects.add(place)
        waiters.add(tryToEnter)
        kind.waiting++
        tryToEnter()
        return Effect.sync(stopWaiting)
      }),
      force: () => move(true),
      leave: () => {
        move(false)
        admit()
      },
      share: () => {
        isAlone = false
        suspects.delete(place)
        admit()
      }
    }
    return place
  }

  return {
    make,
    free: (kind) => (suspects.size > 0 ? 0 : kind.concurrency - kind.inside - kind.waiting),
    hasSuspect: () => suspects.size > 0,
    isIdle: () => inside === 0 && waiters.size === 0
  }
}

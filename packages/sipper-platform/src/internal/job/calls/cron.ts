// The store has the time up to which a cron's ticks are dealt with. Whoever moves that time on starts the tick's job, in the
// same transaction. The job alone would not do as a record, since it may expire before the next tick.
import * as Clock from "effect/Clock"
import * as Cron from "effect/Cron"
import * as DateTime from "effect/DateTime"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { digestOf } from "../../shared/digest.ts"
import { inRealTime } from "../../shared/realTime.ts"
import { persistently } from "../outage.ts"
import { type Parts, withQueue } from "../parts.ts"
import type { Service } from "../service.ts"

export const makeCron = (parts: Parts): Service["cron"] =>
  Effect.fnUntraced(function* (job, cron, value) {
    const { store, updates } = parts
    const payload = yield* job.payload.encode(value)
    const zone = Option.match(cron.tz, { onNone: () => null, onSome: DateTime.zoneToString })
    const digest = digestOf(JSON.stringify([Cron.format(cron), zone, payload])).slice(0, 12)
    const key = `cron/${job.name}/${digest}`
    const tickAfter = (time: number): number => Cron.next(cron, time).getTime()

    /** Starts a job if a tick is due, and gives the time of the next. */
    const catchUp = Effect.gen(function* () {
      const now = yield* Clock.currentTimeMillis
      const last = yield* store.facts.get(key)
      const tick = last === undefined ? undefined : tickAfter(Number(last))
      if (tick !== undefined && tick > now) return tick
      if ((yield* store.facts.swap(key, last, String(now))) && tick !== undefined) {
        const id = `cron-${digest}-${new Date(tick).toISOString().replace(/[-:]|\.000/g, "")}`
        yield* updates.insert([{ job, id, owner: null, payload, priority: 0 }])
      }
      return tickAfter(now)
    }).pipe(withQueue(parts, job.name), persistently)

    let next = yield* catchUp
    yield* Effect.gen(function* () {
      // A timer does not count the time that the machine sleeps, so the clock is read again each minute.
      const left = next - (yield* Clock.currentTimeMillis)
      if (left > 0) yield* Effect.raceFirst(Effect.sleep(left), inRealTime(Effect.sleep("1 minute")))
      else next = yield* catchUp
    }).pipe(Effect.forever, Effect.forkScoped)
  })

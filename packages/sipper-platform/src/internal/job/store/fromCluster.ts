// In version 1, Effect's cluster held each job's steps, clocks and answers as messages. This moves them to our tables.
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { Row as SqlRow } from "effect/sql/SqlConnection"
import type { SqlError } from "effect/sql/SqlError"
import { isPostgres } from "./database.ts"
import { type JobStep, makeSqlSteps } from "./sqlSteps.ts"
import { activityKey, clockExit, deferredKey, workflowName } from "./stepKeys.ts"
import { StoreError } from "./store.ts"

const jobType = `Workflow/${workflowName}`
const clockType = "Workflow/-/DurableClock"
const jobsPerPage = 100

/** The result in the reply to a run or an activity, which is "Complete" or "Suspended". */
const resultOf = ({ reply }: SqlRow): { readonly _tag?: string; readonly exit?: unknown } =>
  (typeof reply === "string" && JSON.parse(reply).value) || {}

/** Names are read from the payload, since the cluster hashes a long `message_id`. */
const toSteps = (message: SqlRow): Array<JobStep> => {
  const { name, attempt, exit, wakeUp } = JSON.parse(message.payload as string)
  const serial = Number(message.serial)
  if (message.entity_type === clockType) {
    return [{ serial, key: deferredKey(`DurableClock/${name}`), exit: clockExit, dueAt: wakeUp }]
  }
  // Version 1 woke jobs with answers of its own, under these names.
  if (message.tag === "deferred" && name !== "sipper/committed" && name !== "sipper/cancelled") {
    return [{ serial, key: deferredKey(name), exit: JSON.stringify(exit), dueAt: null }]
  }
  const result = resultOf(message)
  return message.tag === "activity" && result._tag === "Complete"
    ? [{ serial, key: activityKey(name, attempt), exit: JSON.stringify(result.exit), dueAt: null }]
    : []
}

/** The tables' names begin with a prefix that a program could choose. */
const findPrefixes = (sql: SqlClient): Effect.Effect<Array<string>, SqlError> =>
  Effect.map(
    isPostgres(sql)
      ? sql`SELECT table_name::text AS name FROM information_schema.columns
            WHERE column_name = 'last_reply_id' AND table_schema = ANY(current_schemas(false))`
      : sql`SELECT name FROM sqlite_master WHERE type = 'table' AND sql LIKE '%last_reply_id%'`,
    (tables) => tables.flatMap(({ name }) => /^(.+)_messages$/.exec(name as string)?.[1] ?? [])
  )

const moveFrom = (sql: SqlClient, prefix: string): Effect.Effect<void, SqlError | StoreError> =>
  Effect.gen(function* () {
    const [messages, replies] = [sql(`${prefix}_messages`), sql(`${prefix}_replies`)]
    const steps = makeSqlSteps({ sql, query: Effect.mapError((cause) => new StoreError({ cause })) })
    const ofJobs = sql`entity_type IN (${jobType}, ${clockType}) AND entity_id IN (SELECT execution_id FROM sipper_jobs)`

    for (let last = 0; ;) {
      const page =
        yield* sql`SELECT serial FROM sipper_jobs WHERE serial > ${last} ORDER BY serial LIMIT ${jobsPerPage}`
      if (page.length === 0) break
      const first = Number(page[0]?.serial)
      last = Number(page.at(-1)?.serial)
      // `CROSS JOIN` has SQLite begin with the jobs. Otherwise it reads every message for each page.
      const found = yield* sql`
        SELECT job.serial, message.entity_type, message.tag, message.payload, reply.payload AS reply
        FROM sipper_jobs job
        CROSS JOIN ${messages} message
        LEFT JOIN ${replies} reply ON reply.request_id = message.id AND reply.kind = 0
        WHERE job.serial BETWEEN ${first} AND ${last} AND message.kind = 0
          AND message.entity_type IN (${jobType}, ${clockType}) AND message.entity_id = job.execution_id`
      yield* steps.add(found.flatMap(toSteps))

      // A job that waits durably goes on waiting. If it has any answer it runs once, since that may be the one it needs.
      const answered = new Set(
        found
          .filter(({ tag }) => tag === "deferred")
          .flatMap(toSteps)
          .map(({ serial }) => serial)
      )
      for (const message of found) {
        const serial = Number(message.serial)
        const isWait =
          message.entity_type === jobType && message.tag === "run" && resultOf(message)._tag === "Suspended"
        if (!isWait || answered.has(serial)) continue
        yield* sql`UPDATE sipper_jobs
                   SET status = 'waiting', wake_at = (SELECT MIN(due_at) FROM sipper_job_steps WHERE serial = ${serial})
                   WHERE serial = ${serial} AND status = 'running'`
      }
    }
    yield* sql`DELETE FROM ${replies} WHERE request_id IN (SELECT id FROM ${messages} WHERE ${ofJobs})`
    yield* sql`DELETE FROM ${messages} WHERE ${ofJobs}`
  })

export const moveFromCluster = (sql: SqlClient): Effect.Effect<void, SqlError | StoreError> =>
  Effect.flatMap(findPrefixes(sql), (prefixes) =>
    Effect.forEach(prefixes, (prefix) => moveFrom(sql, prefix), { discard: true })
  )

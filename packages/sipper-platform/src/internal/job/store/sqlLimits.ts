// What limits ask of the database, and the table `sipper_job_owners`. An owner is found by an expression that only one index
// has, since PostgreSQL would take another when a burst of jobs has left its statistics behind.
import * as Effect from "effect/Effect"
import * as Struct from "effect/Struct"
import { header, makeColumns, unionOf } from "./columns.ts"
import { type Database, isPostgres } from "./database.ts"
import type { Header, Holder, Limits, OwnerNote } from "./store.ts"

export const makeSqlLimits = (database: Database): Limits => {
  const { sql, query } = database
  const holder = makeColumns<Holder>(sql, Struct.pick(header, ["serial", "owner", "status", "isLimited", "startedAt"]))
  const queued = makeColumns<Pick<Header, "serial" | "owner" | "priority" | "ticket">>(
    sql,
    Struct.pick(header, ["serial", "owner", "priority", "ticket"])
  )
  const note = makeColumns<OwnerNote>(sql, { queue: "text", owner: "text", priority: "bigint" })

  return {
    // A transaction on SQLite has locked the whole file.
    lock: (name) =>
      isPostgres(sql)
        ? Effect.asVoid(query(sql`SELECT pg_advisory_xact_lock('sipper_jobs'::regclass::int, hashtext(${name}))::text`))
        : Effect.void,
    // The name is compared as an expression, so that the database reads the few held jobs and not all of the kind's.
    holders: (name) =>
      Effect.map(
        query(sql`SELECT ${holder.names} FROM sipper_jobs
                  WHERE worker > '' AND name || '' = ${name} AND status <> 'waiting'`),
        (rows) => rows.map(holder.read)
      ),
    addOwners: (owners) =>
      Effect.asVoid(query(sql`INSERT INTO sipper_job_owners (${note.names}) SELECT * FROM ${note.given(owners)}`)),
    takeOwners: Effect.fnUntraced(function* (queue, count) {
      const notes = yield* query(
        sql`SELECT owner FROM sipper_job_owners WHERE queue = ${queue} ORDER BY priority DESC, serial LIMIT ${count}`
      )
      const owners = [...new Set(notes.map(({ owner }) => owner as string))]
      if (owners.length > 0)
        yield* query(
          sql`DELETE FROM sipper_job_owners WHERE queue || '/' || owner IN ${sql.in(owners.map((owner) => `${queue}/${owner}`))}`
        )
      return owners
    }),
    firstQueued: (name, counts) =>
      Effect.map(
        unionOf(
          database,
          [...counts].map(
            ([owner, count]) =>
              sql`SELECT ${queued.names} FROM sipper_jobs
                  WHERE name || '/' || owner = ${`${name}/${owner}`} AND is_limited AND status = 'queued' AND worker IS NULL
                    AND (NOT is_aside OR ticket IS NULL)
                  ORDER BY priority DESC, serial LIMIT ${count}`
          )
        ),
        (rows) => rows.map(queued.read)
      )
  }
}

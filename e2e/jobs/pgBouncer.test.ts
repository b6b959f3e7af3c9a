import { PgClient } from "@effect/sql-pg"
import { Redacted } from "effect"
import { afterAll } from "vitest"
import { describeStoredJobs } from "../../packages/sipper-platform/test/job/suite/index.ts"
import { startPgBouncer, startPostgres } from "../postgres.ts"

const postgres = await startPostgres()
const bouncer = await startPgBouncer(postgres)
afterAll(() => bouncer.stop().then(postgres.stop))

describeStoredJobs(() =>
  PgClient.layer({ url: Redacted.make(bouncer.through(postgres.createDatabase())), prepare: false })
)

import { PgClient } from "@effect/sql-pg"
import { Redacted } from "effect"
import { afterAll } from "vitest"
import { describeStoredJobs } from "../../packages/sipper-platform/test/job/suite/index.ts"
import { startPostgres } from "../postgres.ts"

const postgres = await startPostgres()
afterAll(postgres.stop)

describeStoredJobs(() => PgClient.layer({ url: Redacted.make(postgres.createDatabase()) }))

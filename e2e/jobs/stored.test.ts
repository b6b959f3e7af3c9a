import { PgClient } from "@effect/sql-pg"
import { Redacted } from "effect"
import { afterAll } from "vitest"
import { describeReleasedJobs } from "../../packages/sipper-platform/test/stored/jobs/suite.ts"
import { startPostgres } from "../postgres.ts"

const postgres = await startPostgres()
afterAll(postgres.stop)

describeReleasedJobs("postgres", (dump) => PgClient.layer({ url: Redacted.make(postgres.createDatabase(dump)) }))

// The time to answer a request for a page, on the jobs of `jobs/list.ts`. The counts are shared for half a second, so each
// request comes after that. A time is the median of 7 requests.
import { setTimeout } from "node:timers/promises"
import { Effect, Layer } from "effect"
import { HttpRouter } from "effect/http"
import * as JobConsole from "sipper-platform/JobConsole"
import { startPostgres } from "../../e2e/postgres.ts"
import { inTurns, printTable, ratio, wallMillis } from "../harness.ts"
import { engineOn, postgresDatabase, smallAndLarge, sqliteDatabase } from "../jobs/engines.ts"
import { fill, Stored } from "../jobs/list.ts"

const routes = JobConsole.layer({ path: "/", jobs: [Stored], authorize: Effect.succeed(true) })

const pages = {
  "Counts and list": "",
  "Counts and failed jobs": "?status=failed",
  "One job that has ended": "?kind=Stored&job=id500"
}

export const measureConsole = async (): Promise<void> => {
  const postgres = await startPostgres()
  const rows: Array<Array<string>> = []
  for (const [name, database] of Object.entries({ SQLite: sqliteDatabase, PostgreSQL: postgresDatabase(postgres) })) {
    const runtimes = smallAndLarge(engineOn(database), fill)
    const serve = async (size: keyof typeof runtimes) =>
      HttpRouter.toWebHandler(Layer.provide(routes, Layer.succeedContext(await runtimes[size].context())), {
        disableLogger: true
      })
    const servers = { small: await serve("small"), large: await serve("large") }
    const row = [name]
    for (const query of Object.values(pages)) {
      const time = async (size: keyof typeof servers) => {
        await setTimeout(300)
        return wallMillis(async () => {
          const response = await servers[size].handler(new Request(`http://localhost/${query}`))
          if (!response.ok) throw new Error(await response.text())
        })
      }
      await inTurns(["small", "large"], 2, time)
      const millis = await inTurns(["small", "large"], 7, time)
      row.push(`${ratio(millis("large"), millis("small"))} of ${millis("small").toFixed(1)} ms`)
    }
    rows.push(row)
    for (const each of [...Object.values(servers), ...Object.values(runtimes)]) await each.dispose()
  }
  await postgres.stop()
  printTable(["Engine", ...Object.keys(pages)], rows)
}

// pg-boss on the program's SqlClient, so that it shares its connections and joins its transactions.
import type * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import * as Predicate from "effect/Predicate"
import { abandonAfter } from "../store/database.ts"

export interface BossDatabase {
  readonly executeSql: (text: string, values?: Array<unknown>) => Promise<{ rows: Array<unknown> }>
}

/** A quoted text or name, a body between dollar quotes, a comment, or the end of a statement. */
const token = /'[^']*'|"[^"]*"|(\$(?:[a-z_]\w*)?\$)[^]*?\1|--.*|\/\*[^]*?\*\/|;/gi

/** Effect's driver takes one statement at a time, and pg-boss sends scripts. */
const splitStatements = (script: string): Array<string> => {
  const statements: Array<string> = []
  let from = 0
  for (const { 0: found, index } of script.matchAll(token)) {
    if (found !== ";") continue
    statements.push(script.slice(from, index))
    from = index + 1
  }
  return [...statements, script.slice(from)].map((statement) => statement.trim()).filter(Boolean)
}

const toParameter = (value: unknown): unknown =>
  Predicate.isObject(value) && !(value instanceof Date) ? JSON.stringify(value) : value

/** pg-boss reads the message and the code of the driver's own error. */
const toDriversError = (error: SqlError): Error => {
  const { message = error.message, code } = (error.reason.cause ?? {}) as { message?: string; code?: string }
  return Object.assign(new Error(message, { cause: error }), { code })
}

const execute = (sql: SqlClient, text: string, values: Array<unknown>): Effect.Effect<Array<unknown>, SqlError> => {
  if (values.length > 0) return Effect.map(sql.unsafe(text, values.map(toParameter)).unprepared, (rows) => [...rows])
  const statements = splitStatements(text)
  const all = Effect.forEach(
    statements.filter((statement) => !/^(BEGIN|COMMIT)$/i.test(statement)),
    (statement) => sql.unsafe(statement).unprepared
  )
  return Effect.map(statements.length > 1 ? sql.withTransaction(all) : all, (results) => results.flat())
}

/** Runs pg-boss's statements with the services in `context`, which may hold a transaction. */
export const makeBossDatabase = (
  sql: SqlClient,
  context: Context.Context<never>,
  { signal, patience }: { readonly signal?: AbortSignal; readonly patience?: (text: string) => number }
): BossDatabase => ({
  executeSql: (text, values = []) =>
    Effect.runPromiseWith(context)(
      execute(sql, text, values).pipe(
        Effect.mapBoth({ onSuccess: (rows) => ({ rows }), onFailure: toDriversError }),
        (call) => (patience ? abandonAfter(call, patience(text)) : call),
        Effect.withTracerEnabled(false)
      ),
      { signal }
    )
})

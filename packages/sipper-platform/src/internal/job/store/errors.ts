// What a database's error means for the call that got it.
import type { StoreError } from "./store.ts"

/** The tags and codes of an error and of its causes. */
const namesOf = (error: unknown, depth = 0): Array<string> => {
  if (typeof error !== "object" || error === null || depth > 8) return []
  const { _tag, code, errcode, cause } = error as Record<string, unknown>
  return [String(_tag), String(code), `errcode ${String(errcode)}`, ...namesOf(cause, depth + 1)]
}

const has = (pattern: RegExp, error: unknown): boolean => namesOf(error).some((name) => pattern.test(name))

/**
 * Whether the database refuses this very value, and always will. These are PostgreSQL's classes for bad data, constraints,
 * limits and triggers, a transaction that the work has aborted, and SQLite's errors for constraints and for
 * a value that is too big.
 */
export const isRefusal = (error: StoreError): boolean =>
  has(/^((22|23|54|P0)\w{3}|25P02|ConstraintError|UniqueViolation|SQLITE_TOOBIG|errcode 18)$/, error)

/** Whether PostgreSQL gave up on a row that another transaction holds. */
export const isConflict = (error: StoreError): boolean => has(/^(40001|40P01|55P03)$/, error)

export const isLocked = (error: unknown): boolean => has(/^LockTimeoutError$/, error)

/** Whether a prepared statement was missing or there twice, as happens when a pooler changes the server's connection. */
export const isPooled = (error: StoreError): boolean => has(/^(26000|42P05)$/, error)

// Outside Node there is no pg-boss, and no way to tell whether another process lives.
import type * as Node from "./node.ts"

export const loadPgBoss: typeof Node.loadPgBoss = () => Promise.reject(new Error("It needs Node, Bun or Deno"))

export const processName: typeof Node.processName = () => "unknown 0 0"

export const hasDied: typeof Node.hasDied = () => false

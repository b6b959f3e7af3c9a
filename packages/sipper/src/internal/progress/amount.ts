import * as Cause from "effect/Cause"
import { isAmount } from "./value.ts"

/** Returns an argument that must be an amount of work, or throws. Call it inside an Effect, where that is a defect. */
export const requireAmount = (name: string, value: number | undefined): number => {
  if (isAmount(value)) return value
  throw new Cause.IllegalArgumentError(`${name} must be a finite number that is not negative, but is ${String(value)}`)
}

import type { PlatformError } from "effect/PlatformError"

/** The system's own code, such as `ENOSPC`. Effect gives many of them the one tag `Unknown`. */
export const systemCode = ({ reason: { cause } }: PlatformError): string | undefined =>
  cause instanceof Error && "code" in cause && typeof cause.code === "string" ? cause.code : undefined

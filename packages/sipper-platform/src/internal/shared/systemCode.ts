import type { PlatformError } from "effect/PlatformError"

/** The code that Node gives an error, such as `ENOSPC`. */
export const codeOf = (error: unknown): string | undefined =>
  error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined

/** The system's own code. Effect gives many of them the one tag `Unknown`. */
export const systemCode = ({ reason }: PlatformError): string | undefined => codeOf(reason.cause)

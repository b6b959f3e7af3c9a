import type { Reason } from "../error.ts"

/** The parser's words for a cut, and for no HTTP at all, which may be what an earlier response left on the connection. */
const passing = /Invalid EOF state|Expected HTTP\//

/**
 * The reason for a response that a client's parser has refused. It is never a cut: the bytes before the fault may be wrong,
 * so a download must not go on from them. undici's errors do not always have the code.
 */
export const malformedReason = (cause: {
  readonly description: string
  readonly code?: string | undefined
}): Reason | undefined => {
  const { code = "", description } = cause
  const isRefused = code.startsWith("HPE_") || description.startsWith("Response does not match the HTTP/1.1 protocol")
  return isRefused && !passing.test(description)
    ? { _tag: "InvalidResponse", description: `the response is malformed: ${description}` }
    : undefined
}

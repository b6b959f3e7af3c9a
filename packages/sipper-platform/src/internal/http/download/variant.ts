// One path can serve many files, which a query or a request's headers select. A date can be the same for them all, so a
// download must know whether it has asked for the same one. What only signs or traces a request changes each time, and is
// left out.
import type { Headers } from "effect/http/Headers"
import { digestOf } from "../digest.ts"

type Param = readonly [name: string, value: string]

/** The words in the names of the parameters and headers that hold a credential or a signature. */
const credential =
  /(?<![a-z])sign?(?![a-z])|signature|token(?![a-z])|auth(?!or(?!iz))|hmac|jwt|nonce|credential|session.?id|^hdn(ts|ea)$/i

/** What goes with the signature in the links of S3 and its kin, of Google, of CloudFront and of Azure. */
const signingParam =
  /^(x-(amz|goog|oss)-(?!.*version)|response-)|expir|access(key|id)|^(policy|key-?(pair-?id|name)|sk?[et]|skoid)$/i

const isTime = ([name, value]: Param): boolean =>
  /^(e|exp|expires?|t|ts|time|timestamp|deadline)$/i.test(name) && /^\d{10}(\d{3})?$/.test(value)

/** A link with a time and one long code, such as nginx's `?md5=…&expires=…`, is signed by that code, whatever its name. */
const signaturesIn = (params: ReadonlyArray<Param>): ReadonlyArray<Param> => {
  const named = params.filter(([name]) => credential.test(name))
  const codes = params.filter(([, value]) => /^[\w+/ =-]{20,}$/.test(value))
  return named.length === 0 && codes.length === 1 && params.some(isTime) ? codes : named
}

/** Whether the URL seems to be signed, and so may expire. */
export const isSigned = ({ searchParams }: URL): boolean =>
  signaturesIn([...searchParams]).length > 0 || [...searchParams.keys()].some((name) => /expir/i.test(name))

/** The parameters of a URL's query that may select a file. */
export const selectingParams = (url: string): ReadonlyArray<Param> => {
  const query = /\?([^#]*)/.exec(url)?.[1]
  if (query === undefined) return []
  const params: ReadonlyArray<Param> = [...new URLSearchParams(query)]
  const signatures = new Set(signaturesIn(params))
  const signs = (param: Param): boolean => signatures.has(param) || signingParam.test(param[0]) || isTime(param)
  return signatures.size === 0 ? params : params.filter((param) => !signs(param))
}

/** The other headers that change from one request for a file to the next. */
const passingHeader =
  /cookie|key$|date$|timestamp|trace|baggage|^(x-)?b3|(request|correlation|invocation)-?id|^cache-control$/

/** A credential selects a file only if the response says so in `Vary`. */
const selectingHeaders = (request: Headers, vary = ""): ReadonlyArray<Param> => {
  const varying = vary.toLowerCase().split(/\s*,\s*/)
  const selects = (name: string): boolean =>
    varying.includes(name) || varying.includes("*") || !(credential.test(name) || passingHeader.test(name))
  return Object.entries(request).filter(([name]) => selects(name))
}

/** A digest of what has selected the file at `url`, or `""` if only its path has. */
export const variantOf = (url: string, request?: Headers, response?: Headers): string => {
  const params = selectingParams(url)
  const headers = request ? selectingHeaders(request, response?.["vary"]) : []
  if (params.length + headers.length === 0) return ""
  return digestOf(JSON.stringify([params, headers.toSorted(([a], [b]) => (a < b ? -1 : 1))]))
}

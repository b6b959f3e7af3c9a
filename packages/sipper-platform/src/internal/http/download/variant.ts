// One path can serve many files, which a query or a request's headers select. A date can be the same for them all, so a
// download must know whether it has asked for the same one. What only signs or traces a request changes each time, and is
// left out. In doubt a thing selects, since that costs at most a new start.
import type { Headers } from "effect/http/Headers"
import { digestOf } from "../../shared/digest.ts"
import { basicAuthorization } from "../request.ts"
import type { Transfer } from "../transfer.ts"

type Param = readonly [name: string, value: string]

/** The words in the names of the parameters and headers that hold a signature, and of those with another credential. */
const signature = /(?<![a-z])sign?(?![a-z])|signature|hmac|^hdn(ts|ea)$/i
const credential = /token(?![a-z])|auth(?!or(?!iz))|jwt|nonce|credential|session.?id|api.?key|cookie/i

/** What goes with the signature in the links of S3 and its kin, of Google and of CloudFront, and then in Azure's. */
const companion = /^(x-(amz|goog|oss)-(?!.*version)|response-)|access(key)?id$|^(policy|key-?(pair-?id|name))$/i
const azureCompanion = /^(sk?[et]|skoid)$/

const isTime = (value: string): boolean => /^\d{10}(\d{3})?$/.test(value)
const isExpiry = ([name, value]: Param): boolean => /^(e|exp|expir\w+|deadline)$/i.test(name) && isTime(value)

/** The parameters that sign a link. nginx lets a host name its signature, as in `?md5=…&expires=…`. */
const signingParams = (params: ReadonlyArray<Param>): ReadonlyArray<Param> => {
  const has = (name: RegExp): boolean => params.some((param) => name.test(param[0]))
  const [hasSignature, expires] = [has(signature), params.some(isExpiry)]
  if (!hasSignature && !has(credential)) {
    const codes = params.filter(([name, value]) => /^(md5|h|hash|st?)$/.test(name) && value.length >= 20)
    return expires && codes.length === 1 ? [...codes, ...params.filter(isExpiry)] : []
  }
  const isAzure = has(/^sig$/) && has(/^sv$/)
  const goesWithSignature = ([name, value]: Param): boolean =>
    companion.test(name) ||
    (isAzure && azureCompanion.test(name)) ||
    (/^(ts?|time(stamp)?)$/i.test(name) && isTime(value))
  return params.filter(
    (param) =>
      signature.test(param[0]) ||
      credential.test(param[0]) ||
      isExpiry(param) ||
      (hasSignature && goesWithSignature(param))
  )
}

/** Whether the URL seems to be signed, and so may expire. */
export const isSigned = ({ searchParams }: URL): boolean =>
  signingParams([...searchParams]).length > 0 || [...searchParams.keys()].some((name) => /expir/i.test(name))

/** The parameters of a URL's query that may select a file. */
export const selectingParams = (url: string): ReadonlyArray<Param> => {
  const query = /\?([^#]*)/.exec(url)?.[1]
  if (query === undefined) return []
  const params: ReadonlyArray<Param> = [...new URLSearchParams(query)]
  const signing = new Set(signingParams(params))
  return params.filter((param) => !signing.has(param))
}

/** The headers that say when a request was made, or trace it. */
const passing =
  /^(x-(amz-|ms-|goog-)?)?(date|timestamp)$|trace|baggage|^(x-)?b3|(request|correlation|invocation)-?id|^cache-control$/

/** A request, and what an answer to it or an earlier version says of its credentials. */
export interface Selection {
  readonly transfer: Transfer
  readonly response: Headers
  /** The variant of an earlier response. A 206 or a 304 may lack the `Vary` that it had. */
  readonly known: string | undefined
}

const digestOfAll = (params: ReadonlyArray<Param>, headers: ReadonlyArray<Param>): string =>
  params.length + headers.length === 0
    ? ""
    : digestOf(JSON.stringify([params, headers.toSorted(([a], [b]) => (a < b ? -1 : 1))]))

/**
 * A digest of what has selected the file at `url`, or `""` if only its path has. Credentials select only if `Vary` names
 * one. Their digest follows a dot, and is too short to confirm a guess at a password. The `Accept` headers of a
 * `RequestInit` are known too late for a record's `source`, so their digest comes first, before a slash.
 */
export const variantOf = (url: string, selection?: Selection): string => {
  const params = selectingParams(url)
  if (selection === undefined) return digestOfAll(params, [])
  const { known, response, transfer } = selection
  const authorization = basicAuthorization(transfer.url)
  const { initHeaders, request } = transfer
  const headers = Object.entries({ ...initHeaders, ...(authorization && { authorization }), ...request.headers })
  const secrets = headers.filter(([name]) => signature.test(name) || credential.test(name))
  const selecting = headers.filter((header) => !secrets.includes(header) && !passing.test(header[0]))
  const accepts = headers.filter(([name]) => /^accept(-language)?$/.test(name) && !(name in request.headers))
  const variant = (accepts.length > 0 ? `${digestOfAll([], accepts)}/` : "") + digestOfAll(params, selecting)

  const varying = response["vary"]?.split(",").map((name) => name.trim().toLowerCase())
  const selects = known?.includes(".") || secrets.some(([name]) => varying?.includes(name) || varying?.includes("*"))
  return selects ? `${variant}.${digestOfAll([], secrets).slice(0, 4)}` : variant
}

/** Whether the two have the same `Accept` headers, which no validator can make up for. */
export const acceptSame = (a: string, b: string): boolean => /.*\//.exec(a)?.[0] === /.*\//.exec(b)?.[0]

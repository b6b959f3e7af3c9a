// Finds the code by which an object store or a tus server names its refusal. The rest of the body is left out, since it
// may quote a signature or a key.
import * as Effect from "effect/Effect"
import type { Headers } from "effect/http/Headers"
import type { HttpClientResponse } from "effect/http/HttpClientResponse"
import * as Stream from "effect/Stream"

/** A code comes at the start of its body, which comes with the headers or just after them. */
const mostBytes = 4096
const mostMillis = 2000

/** Gives the code in the start of a body, once all of it is there. */
type Parser = (text: string) => string | undefined

const plain = (code: string | undefined): string | undefined => /^[A-Za-z][\w.]{0,63}$/.exec(code ?? "")?.[0]

const inHeaders = (headers: Headers): string | undefined =>
  plain(
    headers["x-ms-error-code"] ??
      headers["x-minio-error-code"] ??
      headers["x-amz-error-code"] ??
      headers["x-error-code"]
  )

/** The form of S3, which Google, Azure and the stores that copy S3 share. */
const inXml: Parser = (text) => /<Error[\s>].*?<Code>([^<]*)<\/Code>/s.exec(text)?.[1]

/** tusd begins with its code. `@tus/server` sends only a sentence, for the error that it calls `ABORTED`. */
const inTusText: Parser = (text) =>
  text.startsWith("Request aborted due to lock acquired") ? "ABORTED" : /^(ERR_[A-Z_]+)[:\s]/.exec(text)?.[1]

/** `undefined` for a body that is not worth reading. */
const parserFor = ({ headers, request, status }: HttpClientResponse): Parser | undefined => {
  if (status < 300 || request.method === "HEAD") return undefined
  const type = headers["content-type"]?.toLowerCase()
  if (type === undefined ? "x-amz-request-id" in headers : /^(application|text)\/xml\b/.test(type)) return inXml
  return "tus-resumable" in request.headers && (type?.startsWith("text/plain") ?? true) ? inTusText : undefined
}

/** A body that is cut or slow costs only the code. */
export const errorCodeOf = (response: HttpClientResponse, idleMillis: number): Effect.Effect<string | undefined> =>
  Effect.suspend(() => {
    const [stated, parse] = [inHeaders(response.headers), parserFor(response)]
    if (stated !== undefined || parse === undefined) return Effect.succeed(stated)
    let text = ""
    return Stream.runForEachWhile(response.stream, (chunk) => {
      text += String.fromCharCode(...chunk.subarray(0, mostBytes - text.length))
      return Effect.succeed(text.length < mostBytes && parse(text) === undefined)
    }).pipe(
      // The end of the body may be what ends the code.
      Effect.map(() => (text += "\n")),
      Effect.timeoutOption(Math.min(mostMillis, idleMillis)),
      Effect.ignore,
      Effect.map(() => plain(parse(text)))
    )
  })

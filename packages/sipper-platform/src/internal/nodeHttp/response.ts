// The response to a request of `send.ts`. Effect does not export its own class for `node:http`, only that class's base.
import type { IncomingMessage } from "node:http"
import { NodeHttpIncomingMessage } from "@effect/platform-node/NodeHttpIncomingMessage"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Cookies from "effect/http/Cookies"
import type { Headers } from "effect/http/Headers"
import { DecodeError, HttpClientError, StatusCodeError } from "effect/http/HttpClientError"
import type { HttpClientRequest } from "effect/http/HttpClientRequest"
import * as HttpClientResponse from "effect/http/HttpClientResponse"
import { inspect } from "effect/http/HttpIncomingMessage"
import { pipeArguments } from "effect/Pipeable"
import { type ChunkBuffer, type Filler, FillerId } from "../shared/chunkBuffer.ts"

export class NodeResponse
  extends NodeHttpIncomingMessage<HttpClientError>
  implements HttpClientResponse.HttpClientResponse, Filler
{
  readonly [HttpClientResponse.TypeId]: typeof HttpClientResponse.TypeId = HttpClientResponse.TypeId
  readonly [FillerId]: Filler = this
  readonly request: HttpClientRequest
  readonly url: string
  readonly status: number
  private knownHeaders: Headers | undefined

  constructor(request: HttpClientRequest, source: IncomingMessage, url: URL) {
    super(source, (cause) => new HttpClientError({ reason: new DecodeError({ request, response: this, cause }) }))
    this.request = request
    this.url = url.href.replace(/#.*/s, "")
    this.status = source.statusCode ?? 0
  }

  override get headers(): Headers {
    return (this.knownHeaders ??= super.headers)
  }

  fill<E>(buffer: ChunkBuffer<E>, toError: (cause: unknown) => E): void {
    const { source } = this
    const onData = (chunk: Uint8Array): void => {
      buffer.add([chunk])
      if (buffer.isFull) source.pause()
    }
    const onClose = (): void => {
      if (source.readableEnded) return
      // The bytes before a cut are good, and Node may still hold some.
      source.off("data", onData)
      for (let rest = source.read(); rest !== null; rest = source.read()) buffer.add([rest])
      buffer.end(Cause.fail(toError(source.errored ?? new Error("aborted"))))
    }
    if (source.destroyed)
      return source.readableEnded ? buffer.end(Cause.fail(toError(new Error("already read")))) : onClose()
    buffer.onRoom(() => source.resume())
    // Node returns the connection to its pool a tick after the end. The reader's next request would open another before that.
    source.on("end", () => process.nextTick(() => buffer.end()))
    source.on("close", onClose).on("data", onData)
  }

  get cookies(): Cookies.Cookies {
    return Cookies.fromSetCookie(this.source.headers["set-cookie"] ?? [])
  }

  get formData(): Effect.Effect<FormData, HttpClientError> {
    const headers = { "content-type": this.headers["content-type"] ?? "" }
    return Effect.flatMap(this.arrayBuffer, (body) =>
      Effect.tryPromise({ try: () => new Response(body, { headers }).formData(), catch: this.onError })
    )
  }

  get upgrade(): Effect.Effect<never, HttpClientError> {
    const reason = new StatusCodeError({
      request: this.request,
      response: this,
      description: "no upgrade was asked for"
    })
    return Effect.fail(new HttpClientError({ reason }))
  }

  toJSON(): unknown {
    return inspect(this, { _id: "effect/http/HttpClientResponse", request: this.request.toJSON(), status: this.status })
  }

  pipe(): unknown {
    return pipeArguments(this, arguments)
  }
}

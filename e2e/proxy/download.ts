// Downloads each URL in turn with the client that the README recommends, and prints each file's hash or error.
import { createHash } from "node:crypto"
import { Console, Effect, Schedule } from "effect"
import { Http } from "sipper-platform"
import * as NodeHttp from "sipper-platform/NodeHttp"

const download = (url: string) =>
  Http.download(url, { retry: Schedule.recurs(0) }).pipe(
    Effect.match({
      onSuccess: ({ body }) => `sha256:${createHash("sha256").update(body).digest("hex")}`,
      onFailure: ({ message }) => message
    }),
    Effect.flatMap(Console.log)
  )

await Effect.forEach(process.argv.slice(2), download).pipe(Effect.provide(NodeHttp.layer), Effect.runPromise)

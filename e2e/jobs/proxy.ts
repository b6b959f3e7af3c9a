// A loopback proxy in front of a test's PostgreSQL, which breaks connections as a network does.
import { Effect } from "effect"
import { once } from "node:events"
import { type AddressInfo, connect, createServer, type Socket } from "node:net"
import { onPort } from "../postgres.ts"

interface Link {
  readonly client: Socket
  swallows: boolean
}

export const startProxy = Effect.fnUntraced(function* (database: string) {
  const links = new Set<Link>()
  let swallowsNew = false

  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ host: "127.0.0.1", port: Number(new URL(database).port), noDelay: true })
    const link = { client, swallows: swallowsNew }
    links.add(link)
    client.pipe(upstream)
    upstream.on("data", (bytes) => link.swallows || client.write(bytes))
    upstream.on("close", () => link.swallows || client.end())
    client.on("close", () => {
      links.delete(link)
      upstream.destroy()
    })
    // A socket closes after its error, which the handlers above pass on.
    for (const socket of [client, upstream]) socket.on("error", () => {})
  })

  yield* Effect.acquireRelease(
    Effect.promise(() => once(server.listen(0, "127.0.0.1"), "listening")),
    () =>
      Effect.promise(() => {
        for (const { client } of links) client.destroy()
        return once(server.close(), "close")
      })
  )

  return {
    database: onPort(database, (server.address() as AddressInfo).port),
    /** Resets the connections that are open. */
    reset: Effect.sync(() => links.forEach(({ client }) => client.writable && client.resetAndDestroy())),
    /** From now on requests reach the database, and neither its answers nor its closing come back. */
    swallow: Effect.sync(() => {
      swallowsNew = true
      for (const link of links) link.swallows = true
    }),
    /** New connections work again. The older ones stay open and silent. */
    recover: Effect.sync(() => void (swallowsNew = false))
  }
})

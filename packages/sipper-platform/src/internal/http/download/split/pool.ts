// The connections of a split download, and the choice of which to open and which to close. It does no I/O.
import type { Assembler } from "../assembler.ts"
import type { Range } from "../ranges.ts"
import type { Source } from "../source.ts"
import { makeMeter, type Meter } from "./meter.ts"
import { aheadOf, planNext } from "./plan.ts"
import { Server } from "./server.ts"

export interface Connection {
  readonly source: Source
  readonly server: Server
  /** The offset of its next byte. */
  position: number
  /** The end of the range that it has asked for or, once it has an answer, is being sent. */
  end: number
  readonly startedAt: number
  readonly meter: Meter
}

export interface Changes {
  readonly close: Array<Connection>
  readonly open: Array<Connection>
}

export interface PoolOptions {
  readonly assembler: Assembler
  readonly sources: ReadonlyArray<Source>
  readonly total: number
  readonly limit: number
}

/** A connection's rate says nothing before it is this old, or four round trips. */
const warmUpMillis = 250

/** A connection is replaced when a new one promises to be this many times as fast. */
const muchFaster = 4

export class Pool {
  readonly connections: Set<Connection> = new Set()
  private readonly servers: Map<Source, Server>
  private readonly options: PoolOptions
  /**
   * Stretches the warm-up. It doubles with each replacement, until a connection ends well. Otherwise, a server that is
   * slow to answer would have each request replaced by the next.
   */
  private patience = 1

  constructor(options: PoolOptions) {
    this.options = options
    this.servers = new Map(options.sources.map((source) => [source, new Server(1)]))
  }

  /** Adds a connection. It counts from now on, though its request is yet to be sent. */
  add(source: Source, [position, end]: Range, now: number, server = this.servers.get(source)): Connection {
    const connection = { source, server: server ?? new Server(1), position, end, startedAt: now, meter: makeMeter(now) }
    this.servers.set(source, connection.server)
    this.connections.add(connection)
    return connection
  }

  /** Notes a connection that has got all that it could. */
  finished({ meter, server }: Connection, now: number): void {
    server.rate = meter.rate(now)
    this.patience = 1
  }

  countOn(server: Server): number {
    return [...this.connections].filter((connection) => connection.server === server).length
  }

  private age({ server, startedAt }: Connection, now: number): number {
    return (now - startedAt) / (this.patience * Math.max(warmUpMillis, 4 * (server.latency ?? 0)))
  }

  /** The rate to expect of a new connection to each server. One that is untried is taken for as fast as the best. */
  private expectedRates(now: number): (server: Server) => number {
    const rates = new Map<Server, number>()
    for (const server of this.servers.values()) if (server.rate !== undefined) rates.set(server, server.rate)
    for (const connection of this.connections) {
      const { meter, server } = connection
      if (this.age(connection, now) >= 1) rates.set(server, Math.max(rates.get(server) ?? 0, meter.rate(now)))
    }
    const best = Math.max(0, ...rates.values()) || 1
    return (server) => Math.max(rates.get(server) ?? best, best / 1e6)
  }

  /** Closes the connections that are of no more use, and opens those that would help. */
  review(now: number): Changes {
    const { assembler, limit, total } = this.options
    const { connections } = this
    const changes: Changes = { close: [], open: [] }
    const expected = this.expectedRates(now)
    const inOrder = assembler.hashes && limit > 1
    const situation = () => ({
      written: assembler.ranges,
      total,
      inOrder,
      cursors: [...connections].map((connection) => {
        const { end, meter, position, server } = connection
        const rate = this.age(connection, now) >= 1 ? meter.rate(now) : expected(server)
        return { connection, position, end, rate }
      })
    })
    const close = (connection: Connection): void => {
      connections.delete(connection)
      changes.close.push(connection)
    }
    /** The fastest server that takes one more connection. Among equals, it is the one with the fewest. */
    const bestServer = (without?: Connection) =>
      [...this.servers]
        .map(([source, server]) => ({
          source,
          server,
          open: this.countOn(server) - Number(without?.server === server)
        }))
        .filter(({ open, server }) => server.allows(open, now))
        .toSorted((a, b) => expected(b.server) - expected(a.server) || a.open - b.open)[0]

    const before = situation()
    for (const cursor of before.cursors) {
      const { connection, position, rate } = cursor
      const left = aheadOf(cursor, before)[1] - position
      // Under a limiter, a connection's rate is only its share.
      const isJudged = this.age(connection, now) >= 8 && connection.source.transfer.pace === undefined
      const other = isJudged && limit > 1 && left > 1000 * rate ? bestServer(connection) : undefined
      const isOutrun = other !== undefined && expected(other.server) > muchFaster * rate
      if (isOutrun) this.replace(connection, now)
      if (isOutrun || (left === 0 && position < connection.end)) close(connection)
    }

    for (let best = bestServer(); best !== undefined && connections.size < limit; best = bestServer()) {
      const { server, source } = best
      const free = limit - connections.size
      const plan = planNext({ ...situation(), free, rate: expected(server), latency: server.latency ?? 0 })
      if (plan === undefined) break
      if (plan.replaces) {
        this.replace(plan.replaces.connection, now)
        close(plan.replaces.connection)
      }
      changes.open.push(this.add(source, plan.range, now))
    }
    return changes
  }

  /** Notes a connection that is closed for being slow. If it was its server's only one, that server is slow. */
  private replace({ meter, server }: Connection, now: number): void {
    server.rate ??= meter.rate(now)
    this.patience *= 2
  }
}

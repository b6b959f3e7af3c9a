// The connections of a split download, and the choice of which to open and which to close. It does no I/O.
import type { Assembler } from "../assembler.ts"
import type { Range } from "../ranges.ts"
import { makeMeter, type Meter } from "./meter.ts"
import { aheadOf, planNext } from "./plan.ts"
import type { Moment, Server } from "./server.ts"

export interface Connection {
  readonly server: Server
  /** Its first offset, and that of its next byte. */
  readonly start: number
  position: number
  /** The end of the range that it has asked for or, once it has an answer, is being sent. */
  end: number
  /** Whether it has failed, and keeps its place in the pool only while it waits as a retry does. */
  isWaiting: boolean
  readonly startedAt: number
  readonly meter: Meter
}

export interface PoolOptions {
  readonly assembler: Assembler
  readonly servers: ReadonlyArray<Server>
  readonly total: number
  /** The most connections that the caller allows. */
  readonly limit: number
  readonly inOrder: boolean
}

/** A connection's rate says nothing before it is this old, or four round trips. */
const warmUpMillis = 250

/** After this many warm-ups, a connection is replaced if a new one promises to be `muchFaster`. */
const trialWarmUps = 8
const muchFaster = 4

type Rates = (server: Server) => number

export class Pool {
  readonly connections: Set<Connection> = new Set()
  private readonly options: PoolOptions
  /**
   * Stretches the warm-up of connections that have no bytes yet. It doubles with each replacement of one, until a
   * connection ends well. Otherwise, a server that is slow to answer would have each request replaced by the next.
   */
  private patience = 1
  private limit: number

  constructor(options: PoolOptions) {
    this.options = options
    this.limit = options.limit
  }

  /** Allows only so many connections for now. The newest go, since they have the least on its way, after those that wait. */
  limitTo(count: number): void {
    this.limit = Math.min(count, this.options.limit)
    const toKeep = [...this.connections].toSorted((a, b) => Number(a.isWaiting) - Number(b.isWaiting))
    for (const connection of toKeep.slice(this.limit)) this.connections.delete(connection)
  }

  /** Adds a connection. It counts from now on, though its request is yet to be sent. */
  add(server: Server, [start, end]: Range, now: number): Connection {
    const connection = { server, start, position: start, end, isWaiting: false, startedAt: now, meter: makeMeter(now) }
    server.wasAsked = true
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

  /** Removes the connections that are of no more use, and adds those that would help. */
  review(now: number): void {
    const expected = this.expectedRates(now)
    const situation = this.situation(expected, now)
    const active = situation.cursors
      .filter(({ connection }) => connection.position < connection.end)
      .map((cursor) => ({ ...cursor, left: aheadOf(cursor, situation)[1] - cursor.position }))
      .toSorted((a, b) => a.rate - b.rate)
    for (const { connection, left } of active) if (left === 0) this.connections.delete(connection)
    this.fill(expected, now)

    // A connection that is past its trial and has over a second of work left is replaced if a new one would be faster.
    // Not so under a limiter, where a connection's rate is only its share.
    const judged = active.filter(
      ({ connection, left, rate }) =>
        left > 1000 * rate && this.warmUps(connection, now) >= trialWarmUps && !connection.server.source.transfer.pace
    )
    for (const { connection, rate } of judged) {
      if (!this.connections.has(connection) || !this.options.servers.some(({ hasServed }) => hasServed)) continue
      const other = this.bestServer(expected, now, connection)
      // A mirror that has not been asked may be faster than all.
      const isOutrun = other && (other.wasAsked ? other.hasServed && expected(other) > muchFaster * rate : true)
      if (!isOutrun) continue
      this.replace(connection, now)
      this.fill(expected, now)
    }
  }

  private warmUps({ position, server, start, startedAt }: Connection, now: number): number {
    return (now - startedAt) / ((position === start ? this.patience : 1) * Math.max(warmUpMillis, 4 * server.latency))
  }

  /** The rate to expect of a new connection to each server. One with no rate yet is taken for as fast as the best. */
  private expectedRates(now: number): Rates {
    const rates = new Map<Server, number>()
    for (const server of this.options.servers) if (server.rate !== undefined) rates.set(server, server.rate)
    for (const connection of this.connections) {
      const { meter, server } = connection
      if (this.warmUps(connection, now) >= 1) rates.set(server, Math.max(rates.get(server) ?? 0, meter.rate(now)))
    }
    const best = Math.max(0, ...rates.values()) || 1
    return (server) => Math.max(rates.get(server) ?? best, best / 1e6)
  }

  private situation(expected: Rates, now: number) {
    const { assembler, inOrder, total } = this.options
    const cursors = [...this.connections].map((connection) => {
      const { end, meter, position, server } = connection
      return {
        connection,
        position,
        end,
        rate: this.warmUps(connection, now) >= 1 ? meter.rate(now) : expected(server)
      }
    })
    return { written: assembler.ranges, total, inOrder, cursors }
  }

  /** The fastest server that takes one more connection. Among equals, it is one that is new, or has the fewest. */
  private bestServer(expected: Rates, now: number, without?: Connection): Server | undefined {
    const moment: Moment = { now, size: this.options.assembler.size }
    const rank = (server: Server): number => (server.wasAsked ? this.countOn(server) : -1)
    return this.options.servers
      .filter((server) => server.allows(this.countOn(server) - Number(without?.server === server), moment))
      .toSorted((a, b) => expected(b) - expected(a) || rank(a) - rank(b))[0]
  }

  private fill(expected: Rates, now: number): void {
    for (let free = this.limit - this.connections.size; free > 0;) {
      const server = this.bestServer(expected, now)
      if (server === undefined) return
      const { hasServed: mayReplace, latency } = server
      const plan = planNext({ ...this.situation(expected, now), free, rate: expected(server), latency, mayReplace })
      if (plan === undefined) return
      if (plan.replaces) this.replace(plan.replaces.connection, now)
      else free--
      this.add(server, plan.range, now)
    }
  }

  /** Removes a connection for being slow. If none of its server's has ended yet, it is all that we know of that server. */
  private replace(connection: Connection, now: number): void {
    const { meter, position, server, start } = connection
    server.rate ??= meter.rate(now)
    if (position === start) this.patience *= 2
    this.connections.delete(connection)
  }
}

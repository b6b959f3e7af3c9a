import { Context, Data, Effect } from "effect"
import { Sender, Sipper } from "sipper"

export class Offline extends Data.TaggedError("Offline") {}
export class Denied extends Data.TaggedError("Denied") {}
export class Db extends Context.Service<Db, "db">()("test/Db") {}
export class Log extends Context.Service<Log, "log">()("test/Log") {}
export class Rows extends Sender.Service<Rows, number>()("test/Rows") {}

export const first: Sipper.Sipper<string, number, Offline, Db> = Sipper.fromEffect(Effect.never)
export const second: Sipper.Sipper<Date, boolean, Denied, Log> = Sipper.fromEffect(Effect.never)
export const effect: Effect.Effect<Date, Denied, Log> = Effect.never

// Runs one Fs function in a process of its own, for tests that kill it or need a user without privileges.
//
//   inChild.ts stall|unprivileged <method> <path>…
import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import * as NodePath from "@effect/platform-node/NodePath"
import { Console, Effect } from "effect"
import * as Sipper from "sipper/Sipper"
import * as Fs from "../../src/Fs.ts"

const [mode, method = "", first = "", second = ""] = process.argv.slice(2)

const jobs: Record<string, Sipper.Sipper<unknown, { readonly completed: number }, Failure, Services>> = {
  readFile: Fs.readFile(first),
  hashFile: Fs.hashFile(first),
  writeFile: Sipper.unwrap(Effect.map(Fs.readFile(first), (bytes) => Fs.writeFile(second, bytes))),
  copyFile: Fs.copyFile(first, second),
  copyTree: Fs.copyTree(first, second)
}
type Failure = Sipper.Error<ReturnType<typeof Fs.copyTree>>
type Services = Sipper.Services<ReturnType<typeof Fs.copyTree>>

// Root is refused nothing. This comes after the imports, which that user may be unable to read.
if (mode === "unprivileged" && process.getuid?.() === 0) {
  process.setgid?.(65_534)
  process.setuid?.(65_534)
}

const stall = Effect.andThen(Console.log("stalled"), Effect.sleep("1 minute"))

await Sipper.runForEach(jobs[method]!, ({ completed }) =>
  mode === "stall" && completed > 0 ? stall : Effect.void
).pipe(
  Effect.match({ onSuccess: () => "done", onFailure: (error) => error.message }),
  Effect.flatMap(Console.log),
  Effect.provide([NodeFileSystem.layer, NodePath.layer]),
  Effect.runPromise
)

// These assertions bite under `tsc`, which `pnpm check` runs.
import { expectTypeOf, it } from "@effect/vitest"
import { type FileSystem, Stream } from "effect"
import type { HttpClient } from "effect/http"
import type { Progress, Sipper } from "sipper"
import { Http } from "sipper-platform"

type Upload<E = never, R = never> = Sipper.Sipper<
  Http.Reply,
  Progress.Progress,
  E | Http.TransferError,
  R | HttpClient.HttpClient
>

const stream: Stream.Stream<Uint8Array, "E", "R"> = Stream.empty

it("upload needs what its body needs, whether it is called or passed as a callback", () => {
  const callWith = <Body, X>(body: Body, f: (url: string, body: Body) => X) => f("", body)
  expectTypeOf(Http.upload("", new Uint8Array())).toEqualTypeOf<Upload>()
  expectTypeOf(Http.upload("", { stream, size: 1 })).toEqualTypeOf<Upload<"E", "R">>()
  expectTypeOf(Http.upload<"E", "R">("", stream)).toEqualTypeOf<Upload<"E", "R">>()
  expectTypeOf(Http.upload("", Date.now() > 0 ? stream : { path: "" })).toEqualTypeOf<
    Upload<"E", "R" | FileSystem.FileSystem>
  >()
  expectTypeOf(Http.upload("", JSON.parse("{}"))).toEqualTypeOf<Upload>()
  expectTypeOf(Http.upload("", Object.assign(new Blob([]), { path: "" }))).toEqualTypeOf<Upload>()
  const fileOrPath = Date.now() > 0 ? new File([], "a") : { path: "" }
  expectTypeOf(Http.upload("", fileOrPath)).toEqualTypeOf<Upload<never, FileSystem.FileSystem>>()
  const generic = <Bytes extends Uint8Array>(bytes: Bytes): Upload => Http.upload("", bytes)
  expectTypeOf(generic).returns.toEqualTypeOf<Upload>()
  expectTypeOf(callWith(new Blob([]), Http.upload)).toEqualTypeOf<Upload>()
  expectTypeOf(callWith(stream, Http.upload)).toEqualTypeOf<Upload<"E", "R">>()
  expectTypeOf(callWith({ path: "" }, Http.upload)).toEqualTypeOf<Upload<never, FileSystem.FileSystem>>()
})

import { gzipSync } from "node:zlib"
import { build } from "esbuild"

/** A program's size, minified and gzipped, and whether it holds Effect's Schema. Its imports are resolved in `folder`. */
export const bundle = async (
  contents: string,
  { external = [], folder = import.meta.dirname }: { external?: Array<string>; folder?: string } = {}
): Promise<{ size: number; schema: boolean }> => {
  const { metafile, outputFiles } = await build({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    conditions: ["sipper-source"],
    external,
    metafile: true,
    write: false
  })
  const used = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs))
  return {
    size: gzipSync(outputFiles[0]?.contents ?? "", { level: 9 }).length,
    schema: used.some(([file, { bytesInOutput }]) => bytesInOutput > 0 && /\/Schema\w*\.js$/.test(file))
  }
}

export const kB = (bytes: number): string => `${(bytes / 1000).toFixed(2)} kB`

/** The smallest use of a sipper: make one, change its progress, and read it. */
export const sipperProgram = `
  import * as Effect from "effect/Effect"
  import * as Sipper from "sipper/Sipper"
  const work = Sipper.make((sender) => Effect.as(sender.send(1), "done"))
  Effect.runPromise(Sipper.runForEach(Sipper.mapProgress(work, (n) => n * 2), (n) => Effect.sync(() => console.log(n))))`

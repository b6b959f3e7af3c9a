import { gzipSync } from "node:zlib"
import { build } from "esbuild"

/** A program's size, minified and gzipped, and whether it holds Effect's Schema. */
export const bundle = async (
  contents: string,
  { external = [] }: { external?: Array<string> } = {}
): Promise<{ size: number; schema: boolean }> => {
  const { metafile, outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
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

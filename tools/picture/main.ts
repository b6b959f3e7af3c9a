// Makes docs/demo.svg, or the file that the argument names, from a real run of the demo:
//
//   node --import tsx tools/picture/main.ts [file]
import { mkdtemp, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { record } from "./record.ts"
import { toSvg } from "./svg.ts"

const fromRoot = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url))

const target = process.argv[2] ?? fromRoot("docs/demo.svg")
const folder = await mkdtemp(join(tmpdir(), "sipper-picture-"))
try {
  const recording = await record(fromRoot("examples/download-manager/main.ts"), folder, "pnpm demo")
  await writeFile(target, toSvg(recording, "Four downloads with live bars; one is cut and resumes"))
  console.log(`Wrote ${recording.frames.length} frames to ${target}`)
} finally {
  await rm(folder, { recursive: true })
}

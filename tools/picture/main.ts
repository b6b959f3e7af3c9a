// Makes the README's pictures from real runs of the demo and of the release example:
//
//   node --import tsx tools/picture/main.ts
import { mkdtemp, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { record } from "./record.ts"
import { toSvg } from "./svg.ts"

const fromRoot = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url))

const pictures = [
  {
    file: "docs/demo.svg",
    title: "Four downloads with live bars; one is cut and resumes",
    program: "examples/download-manager/main.ts",
    command: "pnpm demo",
    script: {},
    still: 0.6
  },
  {
    file: "docs/release.svg",
    title: "A release pipeline: planned steps, the output of child processes, a warning, a prompt and a failure",
    program: "examples/release/main.ts",
    command: "pnpm example examples/release/main.ts",
    script: { answer: { question: "Publish version", keys: "y" }, exitCode: 1 },
    still: 0.25
  }
]

for (const { command, file, program, script, still, title } of pictures) {
  const folder = await mkdtemp(join(tmpdir(), "sipper-picture-"))
  try {
    const recording = await record(fromRoot(program), folder, command, script)
    await writeFile(fromRoot(file), toSvg(recording, title, still))
    console.log(`Wrote ${recording.frames.length} frames to ${file}`)
  } finally {
    await rm(folder, { recursive: true })
  }
}

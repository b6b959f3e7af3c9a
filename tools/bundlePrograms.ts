// Vitest's global set-up: bundles the programs that tests start in a process or a thread of their own.
// Through tsx, each start would take about two seconds to load Effect file by file.
import { mkdtemp, rm } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { build } from "vite"
import type { TestProject } from "vitest/node"
import { root } from "./workspace.ts"

const programs = [
  "examples/agent/main.ts",
  "examples/child-process.ts",
  "examples/compose.ts",
  "examples/download-manager/main.ts",
  "examples/inject/main.ts",
  "examples/installer/main.ts",
  "examples/interrupt.ts",
  "examples/release/main.ts",
  "examples/span-tree/main.ts",
  "examples/tasks-as-spans.ts",
  "examples/test/rpc/probeWorker.ts",
  "examples/work-queue.ts",
  "packages/sipper-platform/test/fs/inChild.ts",
  "packages/sipper-platform/test/http/downloadInChild.ts",
  "packages/sipper-platform/test/http/uploadInChild.ts",
  "packages/sipper-platform/test/mcp/stdioServer.ts",
  "packages/sipper-platform/test/nodeHttp/leaveOpen.ts",
  "packages/sipper-platform/test/process/inChild.ts",
  "packages/sipper-platform/test/report/inChild.ts"
]

const bundleInto = async (outDir: string) => {
  await build({
    root,
    configFile: false,
    logLevel: "warn",
    ssr: { noExternal: true, resolve: { conditions: ["sipper-source", "node"] } },
    build: {
      ssr: true,
      outDir,
      emptyOutDir: true,
      rolldownOptions: {
        input: Object.fromEntries(programs.map((program) => [program, join(root, program)])),
        output: { entryFileNames: "[name].mjs", chunkFileNames: "[name]-[hash].mjs" }
      }
    }
  })
}

export default async (project: TestProject): Promise<() => Promise<void>> => {
  const folder = await mkdtemp(join(tmpdir(), "sipper-bundles-"))
  const remove = () => rm(folder, { recursive: true })
  await bundleInto(folder).catch((error) => remove().then(() => Promise.reject(error)))
  project.onTestsRerun(() => bundleInto(folder))
  project.provide(
    "bundles",
    Object.fromEntries(programs.map((program) => [join(root, program), join(folder, `${program}.mjs`)]))
  )
  return remove
}

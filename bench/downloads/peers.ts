// The clients that use nothing of Effect: Node's own calls, and other tools.
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { rename, stat as statPath, writeFile } from "node:fs/promises"
import { Agent, get } from "node:http"
import { join } from "node:path"
import type * as Ipull from "ipull"
import { checkSize, type Client, type File, type Work } from "./work.ts"

const forEachFile = ({ concurrency, files }: Work, use: (file: File) => Promise<unknown>): Promise<unknown> => {
  const left = files.values()
  const worker = async (): Promise<void> => {
    for (const file of left) await use(file)
  }
  return Promise.all(Array.from({ length: concurrency }, worker))
}

/** A large file is flushed by every client. The other tools cannot flush each of many small ones. */
const flushLarge = ({ files, folder }: Work): void => {
  const large = files.filter(({ size }) => size > 1024 * 1024).map(({ name }) => join(folder, name))
  if (large.length > 0) execFileSync("sync", large)
}

export const fetch: Client = (work) => () =>
  forEachFile(work, async ({ name, url }) => {
    const path = join(work.folder, name)
    const response = await globalThis.fetch(url)
    await writeFile(`${path}.tmp`, new Uint8Array(await response.arrayBuffer()), { flush: true })
    await rename(`${path}.tmp`, path)
  })

type Save = (work: Work, file: File, bytes: Buffer, done: (error?: Error | null) => void) => void

const onNodeHttp =
  (save: Save): Client =>
  (work) => {
    const agent = new Agent({ keepAlive: true })
    const one = (file: File): Promise<void> =>
      new Promise((resolve, reject) => {
        const done = (error?: Error | null): void => (error ? reject(error) : resolve())
        const chunks: Array<Buffer> = []
        get(file.url, { agent }, (response) => {
          response.on("data", (chunk) => chunks.push(chunk)).on("error", reject)
          response.on("end", () => save(work, file, Buffer.concat(chunks), done))
        }).on("error", reject)
      })
    return () => forEachFile(work, one)
  }

export const nodeHttp = onNodeHttp(({ folder }, { name }, bytes, done) => {
  const path = join(folder, name)
  fs.writeFile(`${path}.tmp`, bytes, { flush: true }, (error) =>
    error ? done(error) : fs.rename(`${path}.tmp`, path, done)
  )
})

export const nodeHttpToMemory = onNodeHttp((_, file, bytes, done) => (checkSize(file, bytes.length), done()))

/** Where `"keep"` notes that it has verified a file. */
export const recordOf = ({ folder }: Work, name: string): string => join(folder, ".sipper", name)

export const stat: Client = (work) => () =>
  forEachFile(work, async ({ name }) => [await statPath(join(work.folder, name)), await statPath(recordOf(work, name))])

export const aria2: Client = (work) => () => {
  const { checksum, concurrency, connections, files, folder } = work
  const input = files.map(
    ({ hash, name, url }) => `${url}\n out=${name}\n${checksum ? ` checksum=sha-256=${hash}\n` : ""}`
  )
  const flags = ["--no-conf", "-q", "--no-proxy=127.0.0.1", "--file-allocation=none", "-k1M", `-j${concurrency}`]
  execFileSync("aria2c", [...flags, `-x${connections}`, `-s${connections}`, "-d", folder, "-i-"], {
    input: input.join("")
  })
  flushLarge(work)
}

export const curl: Client = (work) => () => {
  const flags = ["-fsS", "--no-progress-meter", "--noproxy", "*", "--parallel", "--parallel-max", `${work.concurrency}`]
  const input = work.files.map(({ name, url }) => `url = "${url}"\noutput = "${name}"\n`).join("")
  execFileSync("curl", [...flags, "--parallel-immediate", "--config", "-"], { input, cwd: work.folder })
  flushLarge(work)
}

export const ipull: Client = async (work) => {
  const { downloadFile }: typeof Ipull = await import(work.ipull)
  const settings = { directory: work.folder, parallelStreams: work.connections, autoIncreaseParallelStreams: false }
  return async () => {
    await forEachFile(work, async ({ name, url }) =>
      (await downloadFile({ ...settings, url, fileName: name })).download()
    )
    flushLarge(work)
  }
}

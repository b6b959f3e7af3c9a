import { mkdir, readdir, rm, stat, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { sha256 } from "../../download-manager/server.ts"
import { contents, startServer, tempFolder } from "../fixtures.ts"
import { runExample, startExample } from "../run.ts"

const main = "download-manager/main.ts"

const jsonLines = (text: string) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line))

describe("the download manager", () => {
  it("goes on after a failure, names it in the summary and exits with 1", async () => {
    const [{ origin }, cwd] = await Promise.all([startServer(), tempFolder()])
    const lines = [`${origin}/good sha256:${sha256(Buffer.from("/good"))}`, `${origin}/bad sha256:${"0".repeat(64)}`]
    await writeFile(join(cwd, "list.txt"), lines.join("\r\n"))

    const args = [`${origin}/missing`, "--list", "list.txt", "--out", "a/b", "--concurrency", "1"]
    const { code, stdout } = await runExample(main, args, { cwd })

    expect(stdout.split("\n")).toEqual([
      "Saved 1 of 3 (5 B) to a/b, 1 verified by SHA-256, 2 failed:",
      expect.stringMatching(/^ {2}missing: .*404/),
      expect.stringMatching(/^ {2}bad: .*(checksum|sha256)/i),
      ""
    ])
    expect(code).toBe(1)
    expect(await contents(join(cwd, "a/b"))).toEqual({ good: "/good" })
  })

  it("keeps files inside the folder and apart, from each other, from earlier runs and from the user's", async () => {
    const [{ origin, requests }, cwd] = await Promise.all([startServer(), tempFolder()])
    const run = (...paths: Array<string>) => runExample(main, ["--out", ".", ...paths.map((p) => origin + p)], { cwd })
    await writeFile(join(cwd, "x"), "the user's")

    await run("/1/x", "/2/x", "/..%2Fx")
    const { stdout } = await run("/3/x", "/2/x")

    expect(await contents(cwd)).toEqual({
      x: "the user's",
      "x-2": "/1/x",
      "x-3": "/2/x",
      "x-4": "/3/x",
      "_._x": "/..%2Fx"
    })
    expect(stdout).toBe("Saved 1 of 2 (4 B) to ., 1 already there\n")
    expect(requests).toHaveLength(4)
  })

  it("leaves alone the partial downloads of other programs", async () => {
    const [{ origin }, cwd] = await Promise.all([startServer(), tempFolder()])
    const theirs = { "a.zip.part": "a browser's", "b.part.json": "the user's" }
    for (const [name, text] of Object.entries(theirs)) await writeFile(join(cwd, name), text)

    await runExample(main, ["--out", ".", `${origin}/a.zip`, `${origin}/b`], { cwd })

    expect(await contents(cwd)).toEqual({ ...theirs, "a-2.zip": "/a.zip", "b-2": "/b" })
  })

  it("fails only the file whose place a folder has taken", async () => {
    const [{ origin }, cwd] = await Promise.all([startServer(), tempFolder()])
    await runExample(main, ["--out", ".", `${origin}/a`, `${origin}/b`], { cwd })
    for (const name of ["a", "b"]) await rm(join(cwd, name)).then(() => mkdir(join(cwd, name)))
    await writeFile(join(cwd, "list"), `${origin}/a\n${origin}/b sha256:${"0".repeat(64)}\n${origin}/c`)

    const { code, stdout } = await runExample(main, ["--out", ".", "--list", "list"], { cwd })

    expect(stdout).toMatch(/^Saved 1 of 3 .*2 failed:\n {2}a: .*not a regular file.*\n {2}b: .*not a regular file/)
    expect(code).toBe(1)
  })

  it("announces every file while the total size is unknown", async () => {
    let release = () => {}
    const released = new Promise<void>((resolve) => (release = resolve))
    const { origin } = await startServer(({ url }, response) =>
      url === "/a" ? response.end(url) : void released.then(() => response.end(url))
    )
    const args = ["--json", "--concurrency", "1", `${origin}/a`, `${origin}/b`]
    const { done, seen } = startExample(main, args, { cwd: await tempFolder() })
    await expect.poll(() => seen.stdout, { timeout: 50_000 }).toContain('"outcome":"success"')
    release()

    const events = jsonLines((await done).stdout)
    const total = events.filter((event) => event._tag === "Advanced" && event.id === events[0].id)
    expect(total.at(-1).progress).toMatchObject({ completed: 4, total: 4, unit: "bytes" })
    expect(events.slice(1, 3)).toMatchObject(["a", "b"].map((label) => ({ _tag: "Planned", label })))
  })

  it("stops at Ctrl-C with no half file under the final name, and resumes on the next run", async () => {
    const body = "0123456789".repeat(10_000)
    const ranges: Array<string | undefined> = []
    const { origin } = await startServer(({ headers }, response) => {
      ranges.push(headers.range)
      response.setHeader("etag", '"1"').setHeader("accept-ranges", "bytes")
      const start = Number(/\d+/.exec(headers.range ?? "")?.[0] ?? 0)
      if (ranges.length === 1) response.writeHead(200, { "content-length": body.length }).write(body.slice(0, 40_000))
      else response.writeHead(206, { "content-range": `bytes ${start}-99999/100000` }).end(body.slice(start))
    })
    const out = await tempFolder()
    const args = [`${origin}/file`, "--out", out]

    const first = startExample(main, args)
    await expect.poll(async () => (await stat(join(out, "file.part"))).size, { timeout: 50_000 }).toBe(40_000)
    first.child.kill("SIGINT")
    expect(await first.done).toMatchObject({ code: 130, stderr: expect.stringContaining("again to resume") })
    expect(await readdir(out)).not.toContain("file")

    expect((await runExample(main, args)).code).toBe(0)
    expect(await contents(out)).toEqual({ file: body })
    expect(ranges).toEqual([undefined, "bytes=40000-"])
  })

  it("prints one JSON event a line with --json, and the summary last", async () => {
    const [{ origin }, cwd] = await Promise.all([startServer(), tempFolder()])
    const { code, stderr, stdout } = await runExample(main, ["--json", `${origin}/a`, `${origin}/missing`], { cwd })

    const events = jsonLines(stdout)
    const [total, a] = ["Total", "a"].map((label) => events.find((event) => event.label === label))
    expect(a.parentId).toBe(total.id)
    expect(events.filter((event) => event.id === a.id).slice(-2)).toMatchObject([
      { _tag: "Advanced", progress: { completed: 2, total: 2, unit: "bytes" } },
      { _tag: "Ended", outcome: "success" }
    ])
    expect(events.slice(-2)).toEqual([
      {
        _tag: "Ended",
        id: total.id,
        outcome: "failure",
        at: expect.any(Number),
        elapsedMillis: expect.any(Number),
        message: "1 of 2 failed"
      },
      {
        _tag: "Summary",
        files: [
          { name: "a", status: "saved", size: 2, verified: false },
          { name: "missing", status: "failed", error: expect.stringContaining("404") }
        ]
      }
    ])
    expect({ code, stderr }).toEqual({ code: 1, stderr: "" })
  })

  it.each([[[]], [["--json"]]])("prints no control character of a server's, with %j", async (flags) => {
    const { origin } = await startServer((_, response) =>
      response.writeHead(200, { "content-encoding": "odd\x9b2J" }).end()
    )
    const { stderr, stdout } = await runExample(main, [...flags, `${origin}/a`], { cwd: await tempFolder() })
    expect(stdout).toContain("odd")
    expect(stdout + stderr).not.toContain("\x9b")
  })

  it.each([
    [["nonsense"], '"nonsense" is not an http://'],
    [["--list", "absent.txt"], "absent.txt"],
    [["--out", ""], 'Cannot use "" as the folder: ENOENT'],
    [["--concurrency", "0"], "--concurrency"],
    [["--total-connections", "0"], "--total-connections"],
    [["--limit-rate", "fast"], "500k or 2MiB"]
  ])("refuses %j with the cause, and writes nothing", async (args, cause) => {
    const cwd = await tempFolder()
    const { code, stderr } = await runExample(main, args, { cwd })
    expect(stderr).toContain(cause)
    expect(stderr).not.toMatch(/^\s+at /m)
    expect(code).toBe(1)
    expect(await readdir(cwd)).toEqual([])
  })

  it("lists its options with --help", async () => {
    const { code, stdout } = await runExample(main, ["--help"])
    expect(stdout).toMatch(/--list.*--out.*--concurrency.*--json/s)
    expect(code).toBe(0)
  })
})

import { readdir, stat, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { describe, expect, it, onTestFinished } from "vitest"
import { sha256 } from "../../download-manager/server.ts"
import { runExample, startExample } from "../run.ts"
import { contents, main, startServer, tempFolder } from "./fixtures.ts"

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
    onTestFinished(() => void first.child.kill("SIGKILL"))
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

    const events = stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line))
    const [total, a] = ["Total", "a"].map((label) => events.find((event) => event.label === label))
    expect(a.parentId).toBe(total.id)
    expect(events.filter((event) => event.id === a.id).slice(-2)).toMatchObject([
      { _tag: "Advanced", progress: { completed: 2, total: 2, unit: "bytes" } },
      { _tag: "Ended", outcome: "success" }
    ])
    expect(events.slice(-2)).toEqual([
      { _tag: "Ended", id: total.id, outcome: "failure", message: "1 of 2 failed" },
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

  it.each([
    [["nonsense"], '"nonsense" is not an http://'],
    [["--list", "absent.txt"], "absent.txt"],
    [["--out", ""], 'Cannot use "" as the folder: ENOENT'],
    [["--concurrency", "0"], "--concurrency"]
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

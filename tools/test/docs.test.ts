import { spawnSync } from "node:child_process"
import { mkdirSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { describe, expect, it } from "vitest"
import { bin, root, withScratch } from "../workspace.ts"

const check = (files: Record<string, string>) =>
  withScratch((cwd) => {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true })
      writeFileSync(join(cwd, name), text)
    }
    const args = [join(root, "tools/docs/check.ts"), ...Object.keys(files)]
    return spawnSync(bin("tsx"), args, { cwd, encoding: "utf8" })
  })

const block = (code: string, info = "ts"): string => `\`\`\`${info}\n${code}\n\`\`\`\n`
const comment = (text: string): string => `/**\n${text.replace(/^/gm, " * ")}\n */\n`
const test = (value: number): string =>
  block(`import { it } from "vitest"\nit("adds", () => {\n1 + 1 // => ${value}\n})`)

describe("the docs check", { timeout: 180_000 }, () => {
  it("passes true examples, live links and documented exports", async () => {
    const { status, stdout } = await check({
      "a.md": `# The \`first\` page\n[here](#the-first-page) \`[code](gone.md)\` [site](https://example.com)\n${test(2)}`,
      "b.md": block("const pair = [1, 2] // => [1, 2]\npair.length\n// => 2") + block("throw 1", "ts no-run"),
      "src/A.ts": `${comment(`One.\n${block("1 // => 1")}`)}const one = 1\nexport { one as catch }\n`
    })
    expect(stdout).toBe("Files: 3. Examples: 4, 3 run. Problems: 0.\n")
    expect(status).toBe(0)
  })

  it("names the file and line of each kind of fault", async () => {
    const { status, stdout } = await check({
      "type.md": `Text\n\n${block(`const n: number = "one"`, "ts no-run")}`,
      "value.md": block("try {\n1 + 1 // => 3\n} catch {}"),
      "unreached.md": block("const f = () => {\n1 // => 1\n}"),
      "late.md": block(`setTimeout(() => Promise.reject(new Error("late")), 20)`),
      "stuck.md": block("await new Promise(() => {})"),
      "stray.md": block("const list = [\n1 // => 1\n]"),
      "unrun.md": block("1 // => 2", "ts no-run"),
      "flag.md": block("1", "ts norun"),
      "test.md": test(3),
      "links.md": "[a](gone.md)\n[b](type.md#gone)",
      "src/A.ts": `export const bare = 1\n${comment("Two.")}export const terse = 2\n`
    })
    for (const line of [
      "type.md:4: TS2322",
      "value.md:1: this example failed\n    line 3: expected 3, got 2",
      "unreached.md:1: this example failed\n    line 3: this assertion never ran",
      "late.md:1: this example failed",
      "stuck.md:1: this example awaits forever",
      "stray.md:3: `// =>` must follow a whole statement",
      "unrun.md:2: `// =>` asserts nothing",
      'flag.md:1: unknown flag "norun"',
      "test.md:1: this test failed",
      "links.md:1: broken link to gone.md: no such file",
      "links.md:2: broken link to type.md#gone: no such heading",
      "src/A.ts:1: bare has no doc comment",
      "src/A.ts:5: terse has no example",
      "Problems: 13."
    ]) {
      expect(stdout).toContain(line)
    }
    expect(status).toBe(1)
  })
})

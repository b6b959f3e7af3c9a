// Programs that were written against a release still type-check against the packages in the working tree.
import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { beforeAll, describe, expect, it, onTestFinished } from "vitest"
import { filesUnder, makeProject, type Project } from "./project.ts"
import { releases } from "./releases.ts"
import { declarationErrors, typeErrors } from "./typeErrors.ts"

describe.for(releases)("the programs of the release $commit", ({ commit }) => {
  let project: Project

  beforeAll(() => {
    project = makeProject(commit, "current")
    return project.remove
  })

  /** Changes the installed declarations, in whichever file has `from`, until the test ends. */
  const alter = (from: string | RegExp, to: string) => {
    const files = ["sipper", "sipper-platform"].flatMap((pkg) => filesUnder(join(project.folder, "node_modules", pkg)))
    const altered = files
      .filter((file) => file.endsWith(".d.ts"))
      .filter((file) => {
        const text = readFileSync(file, "utf8")
        if (text.replace(from, to) === text) return false
        writeFileSync(file, text.replace(from, to))
        onTestFinished(() => writeFileSync(file, text))
        return true
      })
    expect(altered, `no declaration has ${String(from)}`).not.toEqual([])
  }

  it("type-check against the release itself", () => {
    const released = makeProject(commit, "released")
    onTestFinished(released.remove)
    expect([...typeErrors(released), ...declarationErrors(released)]).toEqual([])
  })

  it("type-check against the working tree", () => {
    expect(typeErrors(project)).toEqual([])
  })

  it("can emit their declarations", () => {
    expect(declarationErrors(project)).toEqual([])
  })

  describe("are broken by", () => {
    it.for([
      [
        "a removed export",
        "export declare const filterWith:",
        "declare const filterWith:",
        /exports\/Sipper.*filterWith/
      ],
      ["a removed type", "export type Straw<", "type Straw<", /exports\/Sipper.*Straw/],
      ["a new member of Task.Outcome", "type Outcome =", `type Outcome = "skipped" |`, /program\.ts.*skipped/],
      ["a new member of Task.Event", "type Event =", `type Event = { _tag: "Logged" } |`, /program\.ts.*Logged/],
      ["a new member of Http.Reason", "type Reason =", `type Reason = { _tag: "Proxy" } |`, /program\.ts.*Proxy/],
      ["a new required field", "interface Tree {", "interface Tree { readonly counts: number;", /program\.ts.*counts/],
      ["a removed option", "readonly idleTimeout?:", "readonly timeout?:", /program\.ts.*idleTimeout/]
    ] as const)("%s", ([, from, to, error]) => {
      alter(from, to)
      expect(typeErrors(project)).toContainEqual(expect.stringMatching(error))
    })

    it("a type that a library cannot name", () => {
      alter(/(?<=^import type .* from )"\.\/SipperEvent\.[jt]s"/m, `"./internal/sipper/event.js"`)
      expect(declarationErrors(project)).toContainEqual(expect.stringContaining("cannot be named"))
    })
  })

  it("are not broken by a new export, a new optional field or an option that accepts more", () => {
    alter("export declare const filterWith:", "export declare const brandNew: 1; export declare const filterWith:")
    alter("interface Entry {", "interface Entry { readonly brandNew?: number;")
    alter(`readonly mode?: "live"`, `readonly mode?: "brandNew" | "live"`)
    expect(typeErrors(project)).toEqual([])
  })
})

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
    expect(typeErrors(project), `This breaks ${commit}. See "What stays stable" in docs/architecture.md`).toEqual([])
  })

  it("can emit their declarations", () => {
    const cure = "A public module must export each type that it declares, and import others from their public modules"
    expect(declarationErrors(project), cure).toEqual([])
  })

  describe("are broken by", () => {
    it.for([
      ["a removed export", "export declare const filterWith:", "declare const filterWith:", "filterWithStillFits"],
      ["a removed type", "export type Straw<", "type Straw<", "StrawAcceptsWhatItDid"],
      ["a new member of Task.Outcome", "type Outcome =", `type Outcome = "skipped" |`, "OutcomeGivesNothingNew"],
      ["a new member of Task.Event", "type Event =", `type Event = { _tag: "Logged" } |`, "EventGivesNothingNew"],
      ["a new member of Http.Reason", "type Reason =", `type Reason = { _tag: "Proxy" } |`, "ReasonGivesNothingNew"],
      ["a new required field", `_tag: "Stalled";`, `_tag: "Stalled"; at: number;`, "ReasonAcceptsWhatItDid"],
      ["a field that gives more", "code?: string", "code?: number | string", "ReasonGivesNothingNew"],
      ["a removed optional field", "readonly etaMillis?:", "readonly eta?:", "ProgressGivesNothingNew"],
      ["a removed option", "readonly fd?:", "readonly descriptor?:", "OutputHasItsFields"],
      ["an option that accepts less", "drain?: boolean | undefined", "drain?: boolean", "pairStillFits"],
      ["a removed member", "readonly layerDrain:", "readonly layerMuted:", "KeyMethodsHasWhatItHad"]
    ] as const)("%s", ([, from, to, check]) => {
      alter(from, to)
      expect(typeErrors(project)).toContainEqual(expect.stringContaining(check))
    })

    it("a type that a library cannot name", () => {
      alter(/(?<=^import type .* from )"\.\/SipperEvent\.[jt]s"/m, `"./internal/sipper/event.js"`)
      expect(declarationErrors(project)).toContainEqual(expect.stringContaining("cannot be named"))
    })
  })

  it("are not broken by new exports, optional fields and members of a sipper, or an option that accepts more", () => {
    alter("export declare const filterWith:", "export declare const brandNew: 1; export declare const filterWith:")
    alter("interface Entry {", "interface Entry { readonly brandNew?: number;")
    alter(`readonly "~sipper/Sipper": {`, `readonly brandNew: 1; readonly "~sipper/Sipper": {`)
    alter("readonly files: number;", "readonly files: number; readonly brandNew?: 1;")
    alter(`readonly mode?: "live"`, `readonly mode?: "brandNew" | "live"`)
    expect(typeErrors(project)).toEqual([])
  })
})

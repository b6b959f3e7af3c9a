// The linter's rule for what the packages may import. It is JavaScript because Node 20 loads it as it is.
import { existsSync, readFileSync } from "node:fs"
import { dirname, resolve } from "node:path"
import { fileURLToPath } from "node:url"
import { layerOf, mayImport } from "./layers.js"

/** @param {string} path */
const locate = (path) => {
  const [, pkg, file = ""] = /.*\/packages\/([^/]+)\/src\/(.*)/.exec(path.replaceAll("\\", "/")) ?? []
  return { pkg, file, layer: pkg === undefined ? undefined : layerOf(pkg, file) }
}

/**
 * Effect states a module's stability in its first doc comment.
 *
 * @param {string} specifier
 */
const isStableEffectModule = (specifier) => {
  const name = /^effect\/([A-Z]\w*)$/.exec(specifier)?.[1]
  const source = fileURLToPath(new URL(`src/${name}.ts`, import.meta.resolve("effect/package.json")))
  return existsSync(source) && /@stability (\w+)/.exec(readFileSync(source, "utf8"))?.[1] === "stable"
}

/**
 * Why the file at `path` may not import `specifier`, if it may not.
 *
 * @param {string} path
 * @param {unknown} specifier
 * @param {boolean} isInline Whether it is written as `import()`.
 * @returns {string | undefined}
 */
const objection = (path, specifier, isInline) => {
  const from = locate(path)
  if (from.pkg === undefined) return undefined
  if (typeof specifier !== "string") return "Name the module with a plain string, so that the import can be checked."
  if (specifier.startsWith(".")) {
    const to = locate(resolve(dirname(path), specifier))
    if (to.pkg !== from.pkg) return "A relative import stays inside its package's src."
    if (!/\.tsx?$/.test(specifier)) return "A relative import names a .ts file."
    // A file that is in no layer is reported once, for itself.
    if (from.layer !== undefined && to.layer !== undefined && !mayImport(from.pkg, from.layer, to.layer)) {
      return `Imports run down the layers of tools/lint/layers.js: ${from.layer} may not import ${to.layer}.`
    }
    return isInline ? "Use an import declaration: the check for cycles does not see import()." : undefined
  }
  if (specifier.startsWith(`${from.pkg}/`) || specifier === from.pkg)
    return "Import your own package by a relative path."
  if (/^(sipper|effect(\/[a-z]+)?)$/.test(specifier)) return "Import by subpath: a barrel loads every module."
  if (from.pkg !== "sipper" || isStableEffectModule(specifier)) return undefined
  return `The core imports only Effect's stable modules, not "${specifier}".`
}

/** @typedef {{ type: string, source?: { value?: unknown } | null }} Import */

export default {
  meta: { name: "sipper" },
  rules: {
    imports: {
      /** @param {{ filename: string, report: (problem: { node: Import, message: string }) => void }} context */
      create(context) {
        /** @param {Import} node */
        const visit = (node) => {
          if (!node.source) return
          const isInline = node.type === "ImportExpression" || node.type === "TSImportType"
          const message = objection(context.filename, node.source.value, isInline)
          if (message !== undefined) context.report({ node, message })
        }
        return {
          /** @param {Import} node */
          Program(node) {
            const { file, layer, pkg } = locate(context.filename)
            if (pkg === undefined || layer !== undefined) return
            context.report({
              node,
              message: `${file} is in no layer. Move it, or add its layer to tools/lint/layers.js.`
            })
          },
          ImportDeclaration: visit,
          ImportExpression: visit,
          TSImportType: visit,
          ExportNamedDeclaration: visit,
          ExportAllDeclaration: visit
        }
      }
    }
  }
}

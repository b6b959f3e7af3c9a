// The layers of each package, which `docs/architecture.md` draws. It is JavaScript because Node 20 loads it as it is.

/**
 * Each layer, with the layers directly below it. A name is a public module or a folder, relative to `src`. A file may
 * import from its own layer and from any layer below it, however far down.
 *
 * @type {Record<string, Record<string, ReadonlyArray<string>>>}
 */
const packages = {
  sipper: {
    "index.ts": ["Task.ts"],
    "Task.ts": ["internal/task"],
    "internal/task": ["internal/task/watch", "internal/task/tree"],
    "internal/task/watch": ["internal/task/run"],
    "internal/task/run": ["internal/task/model"],
    "internal/task/tree": ["internal/task/model"],
    "internal/task/model": ["Progress.ts"],
    "Progress.ts": ["internal/progress"],
    "internal/progress": ["Sipper.ts"],
    "Sipper.ts": ["internal/operators", "Sender.ts", "SipperEvent.ts", "internal/progress/value.ts"],
    "internal/progress/value.ts": [],
    "SipperEvent.ts": ["internal/sipper"],
    "Sender.ts": ["internal/sender"],
    "internal/operators": ["internal/sipper", "internal/sender"],
    "internal/sipper": ["internal/handoff"],
    "internal/sender": ["internal/handoff"],
    "internal/handoff": ["internal/runtime"],
    "internal/runtime": []
  },
  "sipper-platform": {
    "index.ts": ["Http.ts", "Fs.ts", "Bars.ts", "Process.ts"],
    "Http.ts": ["internal/http/download", "internal/http/upload"],
    "internal/http/download": ["internal/http/client"],
    "internal/http/upload": ["internal/http/client"],
    "internal/http/client": ["internal/http"],
    "internal/http": ["internal/shared"],
    "NodeHttp.ts": ["internal/nodeHttp"],
    "internal/nodeHttp": ["internal/shared"],
    "Fs.ts": ["internal/fs/tree"],
    "internal/fs/tree": ["internal/fs"],
    "internal/fs": ["internal/shared"],
    "Process.ts": ["internal/process"],
    "internal/process": ["internal/shared"],
    "Bars.ts": ["internal/bars"],
    "internal/bars": ["internal/bars/layout"],
    "internal/bars/layout": ["internal/bars/terminal"],
    "internal/bars/terminal": ["internal/shared"],
    "JobApi.ts": ["internal/jobApi"],
    "internal/jobApi": ["Job.ts"],
    "Job.ts": ["internal/job"],
    "internal/job": ["internal/job/store"],
    "internal/job/store": ["internal/shared"],
    "JobConsole.ts": ["internal/jobConsole"],
    "internal/jobConsole": ["Job.ts", "internal/page"],
    "Report.ts": ["internal/report"],
    "internal/report": ["internal/page"],
    "internal/page": ["internal/shared"],
    "Mcp.ts": ["internal/mcp"],
    "internal/mcp": ["internal/shared"],
    "internal/shared": []
  }
}

/**
 * The innermost layer that holds a file, if any does.
 *
 * @param {string} pkg
 * @param {string} file The path relative to the package's `src`.
 * @returns {string | undefined}
 */
export const layerOf = (pkg, file) =>
  Object.keys(packages[pkg] ?? {})
    .filter((layer) => file === layer || file.startsWith(`${layer}/`))
    .toSorted((a, b) => b.length - a.length)[0]

/**
 * @param {string} pkg
 * @param {string} from
 * @param {string} to
 * @returns {boolean}
 */
export const mayImport = (pkg, from, to) =>
  from === to || (packages[pkg]?.[from] ?? []).some((below) => mayImport(pkg, below, to))

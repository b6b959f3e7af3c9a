export * as Bars from "./Bars.ts"
export * as Fs from "./Fs.ts"
export * as Http from "./Http.ts"
export * as Process from "./Process.ts"

import { buildSync } from "esbuild"

/** Bundles a program into `outfile`, with the packages from their source. `banner` is code to put first. */
export const compile = (entry: string, outfile: string, banner = ""): void =>
  void buildSync({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    conditions: ["sipper-source"],
    banner: { js: banner }
  })

// What the environment can set.
import { Config, type Option } from "effect"
import { join, resolve } from "node:path"

/** With 0, the system picks a free port. */
export const port: Config.Config<number> = Config.Int("PORT").pipe(Config.withDefault(3000))

/** Holds the jobs' database, the exported files and the built page. */
export const dataFolder: Config.Config<string> = Config.NonEmptyString("DATA_DIR").pipe(
  Config.withDefault(join(import.meta.dirname, "../.data")),
  Config.map((folder) => resolve(folder))
)

/** A page that was built ahead of time. Without one, the server builds the page when it starts. */
export const builtPage: Config.Config<Option.Option<string>> = Config.option(Config.NonEmptyString("PAGE_DIR"))

/** How long each query of the sample tables takes, so that there is something to watch. */
export const queryMillis: Config.Config<number> = Config.Int("QUERY_MILLIS").pipe(Config.withDefault(150))

/** The id is safe in a path: `Job` hashes the one that a page chooses. */
export const fileOf = (id: string): Config.Config<string> =>
  Config.map(dataFolder, (folder) => join(folder, `${id}.csv`))

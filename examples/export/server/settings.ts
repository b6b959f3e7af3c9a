// What the environment can set.
import { Config } from "effect"
import { join, resolve } from "node:path"

/** With 0, the system picks a free port. */
export const port: Config.Config<number> = Config.Int("PORT").pipe(Config.withDefault(3000))

/** Holds the jobs' database, the exported files and the built page. */
export const dataFolder: Config.Config<string> = Config.NonEmptyString("DATA_DIR").pipe(
  Config.withDefault(join(import.meta.dirname, "../.data")),
  Config.map((folder) => resolve(folder))
)

/** How long each query of the sample tables takes, so that there is something to watch. */
export const queryMillis: Config.Config<number> = Config.Int("QUERY_MILLIS").pipe(Config.withDefault(150))

/** The id is safe in a path, because `Job` makes it. A job expires after 7 days, but nothing here deletes its file. */
export const fileOf = (id: string): Config.Config<string> =>
  Config.map(dataFolder, (folder) => join(folder, `${id}.csv`))

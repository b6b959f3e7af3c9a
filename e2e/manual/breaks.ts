/**
 * The examples of the released manual that no longer work, under the heading of `CHANGELOG.md` that gives their upgrade
 * step. An example is named as the check prints it: by its file in the release, and the line of its opening fence.
 *
 * An entry looks like this: `"The heading, without marks": ["docs/tasks.md:12", "packages/sipper/src/Task.ts:34"]`.
 */
export const breaks: Breaks = {}

export type Breaks = Readonly<Record<string, ReadonlyArray<string>>>

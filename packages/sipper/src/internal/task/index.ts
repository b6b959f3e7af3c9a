// What the bars in `sipper-platform` need of the task model. They import it as "sipper/internal/task". It is not public
// and may change in any release, so that package asks for exactly this version of `sipper`.
export { asInterrupted, type Snapshot, TreeState } from "./state.ts"
export { countEnded, hasEnded, isRunning, type Status, statusOf } from "./status.ts"
export { reporterFor } from "./tree.ts"

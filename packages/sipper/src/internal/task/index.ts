// What the bars in `sipper-platform` need of the task model. They import it as "sipper/internal/task". It is not public
// and may change in any release, so that package asks for exactly this version of `sipper`.
export { countEnded } from "./counts.ts"
export { hasEnded, hasLeft, isRunning, type Stage, stageOf } from "./stage.ts"
export type { Observer } from "./tree/observer.ts"
export { type Family, maxSteps, type Place } from "./tree/place.ts"
export type { Snapshot } from "./tree/state.ts"
export { watchTasks } from "./watch.ts"
export { textOf } from "./wellFormed.ts"

/** The longest Collatz chain in each of the batch's ranges of 20,000. */
export const answers = [
  "job 1: 17647 takes 278 steps",
  "job 2: 35655 takes 323 steps",
  "job 3: 52527 takes 339 steps",
  "job 4: 77031 takes 350 steps",
  "job 5: 87087 takes 332 steps",
  "job 6: 106239 takes 353 steps"
]

/** The lines that the batch printed, each split into its answer and the runner that found it. */
export const resultsOf = (stdout: string) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => {
      const [, answer = line, runner] = /^(.*) \(found on (.*)\)$/.exec(line) ?? []
      return { answer, runner }
    })

// The ways to ask for the rest of a file. Most hosts take the first. Some take only a range with both ends, as Azure's
// older blob service does, and some only one without `If-Range`, as does a browser whose CORS rules do not list it.
// Without `If-Range`, the response must name its version itself, so no form is less safe than another.
import type { ResumePoint } from "./resume.ts"

export interface RangeForm {
  readonly bothEnds: boolean
  readonly ifRange: boolean
}

/** The bytes of `version` from `offset` on and before `end`. With no `end`, they run to the end of the file. */
export interface RangeRequest extends ResumePoint {
  readonly end?: number | undefined
}

export const usualForm: RangeForm = { bothEnds: false, ifRange: true }

const forms = [usualForm, { bothEnds: true, ifRange: true }, { bothEnds: true, ifRange: false }]

/**
 * A caller that seems to have the whole file asks for its last byte. The server must still confirm the version, and a
 * range of no bytes is an error.
 */
export const rangeHeaders = ({ end, offset, version }: RangeRequest, form: RangeForm): Record<string, string> => {
  const { size, validator } = version
  const before = end ?? (form.bothEnds ? size : undefined)
  return {
    range: `bytes=${Math.min(offset, (size ?? Infinity) - 1)}-${before === undefined ? "" : before - 1}`,
    ...(form.ifRange && validator !== undefined && { "if-range": validator })
  }
}

/** The forms to try, in order, but for those that would repeat a request. */
export const formsFor = (request: RangeRequest): ReadonlyArray<RangeForm> => {
  const texts = forms.map((form) => JSON.stringify(rangeHeaders(request, form)))
  return forms.filter((_, index) => texts.indexOf(texts[index] ?? "") === index)
}

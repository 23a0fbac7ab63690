// Folds local changes into earlier commits.
import type { Prediction, Request } from '../../../plan/verb'
import type { Parts } from './local-changes'
import { rewrite } from './rewrite'
import type { Stack } from './stack'
import { pick, type Step } from './steps'

/** `targets` has the commit for each of the parts. */
export function foldInto(
  request: Request,
  stack: Stack,
  targets: readonly string[],
  parts: Parts,
): Promise<Prediction> {
  const steps = new Map<string, Step[]>()
  for (const [part, oid] of targets.entries())
    steps.set(oid, [...(steps.get(oid) ?? [pick(oid)]), { step: 'fold', part }])
  return rewrite(request, { stack, steps, parts })
}

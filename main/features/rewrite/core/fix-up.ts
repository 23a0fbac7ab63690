// Folds local changes into earlier commits.
import type { Bytes } from '../../../../shared/util/bytes'
import type { Prediction, Request } from '../../../plan/verb'
import { applyCommand } from '../../changes/verbs/apply-lines'
import type { Parts } from './local-changes'
import { rewrite } from './rewrite'
import { openStack, type Stack } from './stack'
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

/**
 * Puts parts of the staged changes into commits, and leaves the rest staged. The first patch applies to HEAD, and each
 * further one to the result.
 */
export async function fixUp(
  request: Request,
  parts: readonly { commit: string; patch: Bytes[] }[],
): Promise<Prediction> {
  const { stack, commits } = await openStack(
    request,
    parts.map(({ commit }) => commit),
  )
  const each = parts.map(({ patch }, at) => ({
    target: commits[at]!.oid,
    stage: [applyCommand({ lines: patch }, true)],
  }))
  return foldInto(
    request,
    stack,
    each.map(({ target }) => target),
    { from: 'staged', each },
  )
}

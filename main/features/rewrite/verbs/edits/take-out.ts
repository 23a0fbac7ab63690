import { EDIT_PAYLOADS } from '../../../../../shared/features/rewrite/edits'
import { note } from '../../../../../shared/pathspec/advice/advice'
import { countOf } from '../../../../../shared/util/wording'
import { Refused } from '../../../../plan/refusal'
import type { Prediction, Request, VerbWithPayload } from '../../../../plan/verb'
import { describeCommit } from '../../core/checks'
import { refuseMerges } from '../../core/layout'
import { restoreFrom, shortened } from '../../core/paths'
import { changesOf, selectChanged } from '../../core/picked-changes'
import { rewrite } from '../../core/rewrite'
import { openStack, reachedFrom, requireInHead } from '../../core/stack'
import { commitWith, type Step } from '../../core/steps'
import { EDIT_TRAITS, nameOf } from '../../core/traits'

async function predict(request: Request<'take out'>): Promise<Prediction> {
  const { state, action, advice } = request
  const { stack, commits } = await openStack(request, [action.from, action.to ?? 'HEAD'])
  const [from, to] = [commits[0]!, commits[1]!]
  requireInHead(stack, to)
  const range = reachedFrom(stack, to.oid)
  if (!range.has(from.oid))
    throw new Refused('rejected', `The commit ${describeCommit(from)} does not come before ${describeCommit(to)}.`)
  refuseMerges(stack, range)
  const [config, changes] = await Promise.all([state.config(), changesOf(state, [...range])])
  const paths = await selectChanged(request, [...changes.values()].flat(), 'that these commits change')
  const taken = new Set(paths)

  // A pick would conflict at each later change of a file that is gone, so such a commit is made from its other files.
  const steps = new Map<string, Step[]>()
  for (const [oid, files] of changes) {
    const others = files.map(({ path }) => path).filter((path) => !taken.has(path))
    if (others.length === files.length) continue
    steps.set(oid, others.length === 0 ? [] : commitWith(restoreFrom(config, oid, shortened(others, paths)), oid))
  }
  const prediction = await rewrite(request, { stack, steps, keepsFiles: true })
  const emptied = [...steps.values()].filter(({ length }) => length === 0).length
  if (emptied > 0)
    advice.push(
      note(
        'side-effect',
        null,
        `This drops ${countOf(emptied, 'commit')} with nothing else in ${emptied === 1 ? 'it' : 'them'}.`,
      ),
    )
  advice.push(
    note(
      'side-effect',
      null,
      'The old commits stay in the reflog, in tags and on any remote. Replace a secret that was in them.',
    ),
  )
  return { ...prediction, needsReview: true }
}

export const takeOut: VerbWithPayload<'take out', (typeof EDIT_PAYLOADS)['take out']> = {
  ...EDIT_TRAITS,
  name: 'take out',
  payload: EDIT_PAYLOADS['take out'],
  title: () => 'Take files out of history',
  explain: ({ from, to = 'HEAD' }) =>
    `Makes the commits from ${nameOf(from)} to ${nameOf(to)} again, without their changes to the picked files. The files stay on disk.`,
  predict,
}

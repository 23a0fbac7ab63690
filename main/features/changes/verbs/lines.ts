import type { Action, Options } from '../../../../shared/model/action'
import { toText, type Bytes } from '../../../../shared/util/bytes'
import type { GitCommand } from '../../../../shared/command/command'
import type { DiffSide } from '../../../../shared/diff/diff'
import { MODE } from '../../../../shared/model/entry'
import { selectLines } from '../../../../shared/diff/select-lines'
import { literalElement } from '../../../../shared/pathspec/literal'
import { loadDiff } from '../../../state/diffs'
import type { RepositoryState } from '../../../state/state'
import { REMOVE, REWRITE } from '../../../plan/simulate/index-effects'
import { Refused } from '../../../plan/refusal'
import type { Prediction, Request, Verb } from '../../../plan/verb'

/** The diff's side that the patch starts from must be what is there now. */
function isCurrent(state: RepositoryState, path: Bytes, base: DiffSide, cached: boolean): boolean {
  if (!cached) return base?.kind !== 'blob'
  const entry = state.entry(path)
  if (base === null) return !entry || entry.intentToAdd
  return base.kind === 'blob' && base.oid === entry?.oid
}

function byHand({ options, operand }: Action, path: Bytes): GitCommand {
  const source = operand === undefined ? [] : [`--source=${operand}`]
  const isStaging = options.cached && !options.reverse && operand === undefined
  const verb = isStaging ? ['add'] : ['restore', ...source, ...(options.cached ? ['--staged'] : [])]
  return { argv: ['git', ...verb, '-p', '--', literalElement(path)] }
}

async function predict({ state, action, simulation }: Request): Promise<Prediction> {
  if (!action.lines) throw new Refused('incomplete', 'No lines are picked.')
  const { comparison, digest, ranges } = action.lines
  const { path } = comparison
  const [cached, reverse] = [action.options.cached === true, action.options.reverse === true]
  const { diff, patch } = await loadDiff(state, comparison, true)
  const isUnchanged = diff.body.kind === 'text' && diff.body.digest === digest
  if (!patch || !isUnchanged || !isCurrent(state, path, reverse ? comparison.to : comparison.from, cached)) {
    throw new Refused('rejected', 'The file has changed since these lines were picked.', 'Pick them again.')
  }
  const [base, other] = reverse ? [diff.to, diff.from] : [diff.from, diff.to]
  if (state.status(path)?.conflict || [base?.mode, other?.mode].includes(MODE.symlink)) {
    throw new Refused('unpredictable', 'A conflict or a symbolic link can only be taken whole.')
  }
  const partial = selectLines(patch, {
    path,
    ranges,
    reverse,
    baseMode: base?.mode ?? null,
    otherMode: other?.mode ?? null,
  })
  if (!partial) throw new Refused('incomplete', 'The picked lines would change nothing.')

  simulation[cached ? 'index' : 'disk'].set(path, partial.effect === 'delete' ? REMOVE : REWRITE)
  // The user's apply.whitespace setting must not alter the picked bytes.
  const argv = ['git', 'apply', ...(cached ? ['--cached'] : []), '--whitespace=nowarn', '-']
  return { commands: [{ argv, inputLines: partial.lines.map(toText) }], byHand: byHand(action, path) }
}

const title = ({ cached, reverse }: Options) =>
  `${cached ? (reverse ? 'Unstage' : 'Stage') : reverse ? 'Discard' : 'Restore'} lines`

export const lines: Verb = {
  name: 'lines',
  typable: false,
  options: [{ name: 'cached' }, { name: 'reverse' }],
  unsupported: [],
  staysInSelection: true,
  presets: [],
  title,
  explain: ({ options }) =>
    `Applies a patch of just the picked lines to the ${options.cached ? 'index' : 'file on disk'}.`,
  predict,
}

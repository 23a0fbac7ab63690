import type { Action, Options } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { checkoutPaths } from '../../../plan/simulate/checkout-paths'
import { gitRefuses } from '../../../plan/refusal'
import { treeNamed } from '../../../plan/revisions'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { CHECKOUT_OPTIONS } from '../../../plan/common-options'

export function targetsOf({ staged, worktree }: Options) {
  // Naming either place, even with --no-, switches the default off.
  const isDefault = staged === undefined && worktree === undefined
  return { toIndex: staged === true, toWorktree: isDefault || worktree === true }
}

export const sourceOf = ({ source, staged }: Options): string | null =>
  typeof source === 'string' ? source : staged ? 'HEAD' : null

async function predict(request: Request): Promise<Prediction> {
  const { state, action } = request
  const { options } = action
  const targets = targetsOf(options)
  if (request.picked.isEmpty) throw gitRefuses('you must specify path(s) to restore')
  if (!targets.toIndex && !targets.toWorktree) throw gitRefuses("neither '--staged' or '--worktree' is specified")
  const revision = sourceOf(options)
  const { picked, subjects } = await checkoutPaths(request, {
    ...targets,
    source: revision === null ? null : await treeNamed(state, revision),
    overlay: options.overlay === true,
    ignoreUnmerged: options['ignore-unmerged'] === true,
  })
  return { commands: picked ? [spell(restore, request, { picked })] : [], subjects }
}

function explain({ options }: Action): string {
  const { toIndex, toWorktree } = targetsOf(options)
  const from = visible(sourceOf(options) ?? 'the index')
  if (!toWorktree) return `Sets the index entries back to ${from}. The files on disk stay as they are.`
  return `Overwrites the files ${toIndex ? 'on disk and in the index' : 'on disk'} with their versions from ${from}.`
}

export const restore: Verb = {
  name: 'restore',
  options: [
    { name: 'source', short: 's', value: 'revision', help: 'Take the files from this commit or tree' },
    { name: 'staged', short: 'S', negatable: true, help: 'Restore the index' },
    { name: 'worktree', short: 'W', negatable: true, help: 'Restore the working tree (the default)' },
    { name: 'overlay', help: 'Keep files that the source lacks' },
    { name: 'ignore-unmerged', help: 'Pass over files in conflict' },
    ...CHECKOUT_OPTIONS,
  ],
  unsupported: ['patch', 'p'],
  reading: { tracksMatches: true },
  staysInSelection: true,
  presets: [
    { label: 'Unstage', help: 'Take files out of the next commit', options: { staged: true } },
    { label: 'Restore', help: 'Bring files back from the index or a commit' },
  ],
  lineSource: ({ options: { source } }) => (typeof source === 'string' ? source : undefined),
  title: (options) => (targetsOf(options).toWorktree || options.source ? 'Restore' : 'Unstage'),
  explain,
  predict,
}

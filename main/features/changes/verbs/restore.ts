import type { Action, Options, ActionOf } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { checkoutPaths } from '../../../plan/simulate/checkout-paths'
import { gitRefuses } from '../../../plan/refusal'
import { treeNamed } from '../../../plan/revisions'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { CHECKOUT_OPTIONS } from '../../../plan/common-options'
import type { RepositoryState } from '../../../state/state'
import { alternative, CAVEATS, type Alternative } from '../../../plan/explain/alternatives'
import { filesFrom } from '../../../plan/explain/flows'

function targetsOf({ staged, worktree }: Options) {
  // Giving `--staged` or `--worktree`, even with `--no-`, turns off the default of restoring the working tree.
  const isDefault = staged === undefined && worktree === undefined
  return { toIndex: staged === true, toWorktree: isDefault || worktree === true }
}

const sourceOf = ({ source, staged }: Options): string | null =>
  typeof source === 'string' ? source : staged ? 'HEAD' : null

async function predict(request: Request): Promise<Prediction> {
  const { state, action } = request
  const { options } = action
  const targets = targetsOf(options)
  if (request.picked.isEmpty) throw gitRefuses('you must specify path(s) to restore')
  if (!targets.toIndex && !targets.toWorktree) throw gitRefuses("neither '--staged' or '--worktree' is specified")
  const revision = sourceOf(options)
  const { picked, affectedPaths } = await checkoutPaths(request, {
    ...targets,
    source: revision === null ? null : await treeNamed(state, revision),
    overlay: options.overlay === true,
    ignoreUnmerged: options['ignore-unmerged'] === true,
  })
  return { commands: picked ? [spell(restore, request, { picked })] : [], affectedPaths }
}

function explain({ options }: Action): string {
  const { toIndex, toWorktree } = targetsOf(options)
  const from = visible(sourceOf(options) ?? 'the index')
  if (!toWorktree) return `Sets the index entries back to ${from}. The files on disk stay as they are.`
  return `Overwrites the files ${toIndex ? 'on disk and in the index' : 'on disk'} with their versions from ${from}.`
}

/** The checkout or reset that does what a restore does, if there is one. */
function classicForm(action: ActionOf<'restore'>): Action | null {
  const { source, overlay, 'ignore-unmerged': force } = action.options
  const isShared = (name: string) => CHECKOUT_OPTIONS.some((option) => option.name === name)
  const shared = Object.fromEntries(Object.entries(action.options).filter(([name]) => isShared(name)))
  const { toIndex, toWorktree } = targetsOf(action.options)
  const operand = sourceOf(action.options) ?? undefined
  if (!toWorktree) {
    return toIndex
      ? { ...action, verb: 'reset', options: {}, operand: source === undefined ? undefined : operand }
      : null
  }
  if (operand !== undefined && !toIndex) return null
  const deletes = !overlay && (operand !== undefined || shared.ours || shared.theirs)
  return {
    ...action,
    verb: 'checkout',
    operand,
    options: { ...shared, ...(force && { force }), ...(deletes && { overlay: false }) },
  }
}

function respell(action: ActionOf<'restore'>, state: RepositoryState) {
  if (action.classic === undefined) return null
  const classic = classicForm(action)
  // Before the first commit restore has no HEAD to take from, and only reset can unstage.
  const isNeeded = !targetsOf(action.options).toWorktree && action.options.source === undefined && !state.branch.commit
  return classic && (action.classic || isNeeded) ? { action: classic, isNeeded } : null
}

function alternatives(action: ActionOf<'restore'>): Alternative[] {
  const source = sourceOf(action.options)
  if (!targetsOf(action.options).toWorktree) {
    const untrack = (options: Options): Action | null => (source === 'HEAD' ? { ...action, verb: 'rm', options } : null)
    return [
      ...alternative(CAVEATS.unstage, classicForm(action)),
      ...alternative(CAVEATS.untrack, untrack({ cached: true }), untrack({ cached: true, r: true })),
    ]
  }
  if (source === null) return alternative(CAVEATS.fromIndex, classicForm(action))
  return alternative(
    CAVEATS.fromCommit,
    { ...action, verb: 'checkout', options: {}, operand: source },
    classicForm(action),
  )
}

export const restore: Verb<'restore'> = {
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
  matcher: { tracksMatches: true },
  staysInSelection: true,
  presets: [
    { label: 'Unstage', help: 'Take files out of the next commit', options: { staged: true } },
    { label: 'Restore', help: 'Bring files back from the index or a commit' },
  ],
  lineSource: ({ options: { source } }) => (typeof source === 'string' ? source : undefined),
  help: {
    text: 'Brings back earlier versions of files, on disk or in the index. No branch moves.',
    roles: ['pathspec'],
    dots: 'merge-base',
    options: {
      source: 'Takes the files from this commit. Without it they come from the index, or with --staged from HEAD.',
      staged: 'Restores the index, which unstages. The files on disk stay, unless --worktree is given too.',
      'no-staged': 'Leaves the index alone.',
      worktree: 'Restores the files on disk, overwriting your edits. This is the default.',
      'no-worktree': 'Leaves the files on disk alone.',
      overlay: 'Keeps the files that the source lacks. Without it they are deleted.',
      'ignore-unmerged': 'Passes over files in conflict, where it would otherwise stop.',
      merge: 'Writes the conflict markers afresh, so that you can start over.',
    },
  },
  title: (options) => (targetsOf(options).toWorktree || options.source ? 'Restore' : 'Unstage'),
  explain,
  predict,
  respell,
  flows: ({ options }, plan) => filesFrom(sourceOf(options), plan),
  alternatives,
  // With --cached, -f touches no file. It lets a file go that has been edited since it was staged.
  fixesFor: (error, { options, selection, folder }) =>
    error === 'no-commits' && !targetsOf(options).toWorktree
      ? [
          {
            label: 'Unstage with git rm --cached',
            action: { verb: 'rm', options: { cached: true, r: true, force: true }, selection, folder },
          },
        ]
      : [],
}

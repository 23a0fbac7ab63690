// Other ways to write an action. They are only candidates: each is planned, and compared with the action's own plan.
import { actionOf, isEmptySelection, type Action, type Options, type Selection } from '../../../shared/model/action'
import { sourceOf, targetsOf } from '../changes/verbs/restore'
import { classicForm } from '../../plan/spellings'
import { asCheckout } from '../refs/verbs/switch'

export interface Alternative {
  /** The first that has the same effect is shown, or else the first. */
  actions: Action[]
  caveat: string
}

const EVERYTHING: Selection = { kind: 'pattern', elements: [':/'] }

const CAVEATS = {
  unstage:
    'restore fails on a path that matches nothing, and before the first commit. reset does not, and without paths it moves the branch or ends a merge.',
  untrack: 'They agree only for a file that HEAD lacks. For any other, rm --cached stages its deletion.',
  fromIndex: 'Without --, checkout takes the name of a branch for that branch, and switches to it.',
  fromCommit:
    'checkout always stages, and keeps files that the commit lacks. restore stages only with --staged, and deletes those files unless given --overlay.',
  switching:
    'checkout also restores files, and detaches HEAD unasked. switch wants --detach for that, and refuses during a merge or rebase.',
  orphan: 'switch --orphan starts with no files. checkout --orphan keeps them all, staged.',
  hard: 'reset --hard can also move the branch, ends a merge, and sets ORIG_HEAD. restore changes only files.',
  abort: 'merge --abort needs a merge in progress, and brings back an autostash.',
  all: 'In a subfolder, the dot means that folder, and -A without paths the whole working tree.',
  update: '-u leaves new files out.',
  short: 'none; the capital letter is short for the two options.',
  deletion: 'none; pushing nothing to a name deletes it.',
}

const one = (caveat: string, ...actions: (Action | null)[]): Alternative[] => {
  const present = actions.filter((action) => action !== null)
  return present.length > 0 ? [{ actions: present, caveat }] : []
}

function ofRestore(action: Action): Alternative[] {
  const { toWorktree } = targetsOf(action.options)
  const source = sourceOf(action.options)
  if (!toWorktree) {
    const untrack = source === 'HEAD' ? { ...action, verb: 'rm', options: { cached: true } } : null
    const inFolders = untrack && { ...untrack, options: { cached: true, r: true } }
    return [...one(CAVEATS.unstage, classicForm(action)), ...one(CAVEATS.untrack, untrack, inFolders)]
  }
  if (source === null) return one(CAVEATS.fromIndex, classicForm(action))
  return one(CAVEATS.fromCommit, { ...action, verb: 'checkout', options: {}, operand: source }, classicForm(action))
}

function ofCheckout(action: Action): Alternative[] {
  const { b, B, overlay, force, ...others } = action.options
  const as = (verb: string, options: Options): Action => ({ ...action, verb, options, operand: undefined })
  if (action.operands) {
    const options = { ...others, ...(b && { create: b }), ...(B && { 'force-create': B }), ...(force && { force }) }
    return one(
      others.orphan ? CAVEATS.orphan : CAVEATS.switching,
      as('switch', options),
      as('switch', { ...options, detach: true }),
    )
  }
  const source: Options = action.operand === undefined ? {} : { source: action.operand, staged: true, worktree: true }
  const options = { ...others, ...source, ...(force && { 'ignore-unmerged': true }) }
  const keeping = overlay === false ? null : as('restore', { ...options, overlay: true })
  return one(action.operand === undefined ? CAVEATS.fromIndex : CAVEATS.fromCommit, as('restore', options), keeping)
}

function ofReset(action: Action): Alternative[] {
  const { operand, operands, options, selection } = action
  const restore = (options: Options): Action => ({
    verb: 'restore',
    options,
    folder: action.folder,
    selection: isEmptySelection(selection) ? EVERYTHING : selection,
  })
  if (!operands)
    return one(CAVEATS.unstage, restore({ staged: true, ...(operand !== undefined && { source: operand }) }))
  return options.hard ? one(CAVEATS.hard, restore({ source: operands[0] ?? 'HEAD', staged: true, worktree: true })) : []
}

function ofAdd(action: Action): Alternative[] {
  const { options, selection } = action
  if (selection.kind !== 'pattern' || options.update || options['intent-to-add']) return []
  const as = (options: Options, ...elements: string[]) => ({
    ...action,
    options,
    selection: { ...selection, elements },
  })
  const { all, ...others } = options
  if (all && selection.elements.length === 0) return one(CAVEATS.all, as(others, '.'))
  if (selection.elements.join() !== '.') return []
  return [
    ...one(CAVEATS.all, as({ ...others, all: true })),
    ...one(CAVEATS.update, as({ ...others, update: true }, '.')),
  ]
}

function ofBranch(action: Action): Alternative[] {
  return Object.entries({ D: 'delete', M: 'move', C: 'copy' }).flatMap(([letter, name]) => {
    const { [letter]: short, [name]: long, force, ...others } = action.options
    const options = short ? { ...others, [name]: true, force: true } : long && force && { ...others, [letter]: true }
    return options ? one(CAVEATS.short, { ...action, options }) : []
  })
}

export function alternativesTo(action: Action): Alternative[] {
  const { verb, options, operands = [] } = action
  if (verb === 'restore') return ofRestore(action)
  if (verb === 'checkout') return ofCheckout(action)
  if (verb === 'reset') return ofReset(action)
  if (verb === 'add') return ofAdd(action)
  if (verb === 'branch') return ofBranch(action)
  if (verb === 'switch')
    return one(options.orphan ? CAVEATS.orphan : CAVEATS.switching, {
      ...action,
      verb: 'checkout',
      options: asCheckout(options),
    })
  if (verb === 'rm' && options.cached)
    return one(CAVEATS.untrack, { ...action, verb: 'restore', options: { staged: true } })
  if (verb === 'merge' && options.abort) return one(CAVEATS.abort, actionOf('reset', { merge: true }))
  if (verb !== 'push' || !options.delete || operands.length < 2) return []
  const [remote, ...names] = operands
  return one(
    CAVEATS.deletion,
    actionOf('push', { ...options, delete: false }, remote!, ...names.map((name) => `:${name}`)),
  )
}

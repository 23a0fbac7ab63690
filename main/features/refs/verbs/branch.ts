import type { Action, Options } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { listOf } from '../../../../shared/util/wording'
import { cannotPredict } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { QUIET, FORCE } from '../../../plan/common-options'
import { failedBecause } from '../../../plan/rehearse/failure'
import { alternative, type Alternative } from '../../../plan/explain/alternatives'
import { role, NEW_BRANCH } from '../../../plan/explain/roles'

function modeOf(options: Options) {
  if (options.delete || options.D) return 'delete'
  if (options.move ?? options.M) return 'rename'
  if (options.copy ?? options.C) return 'copy'
  return (options['set-upstream-to'] ?? options['unset-upstream']) ? 'upstream' : 'create'
}

async function predict(request: Request): Promise<Prediction> {
  const { action } = request
  const { options, operands = [] } = action
  if (modeOf(options) === 'create' && operands.length === 0) throw cannotPredict('a list of branches')
  if (options.remotes && modeOf(options) !== 'delete') throw cannotPredict('a list of branches')
  return rehearse(request, [spell(branch, request)], { refsOnly: true, offersNoBranch: true }).catch(
    (error: unknown) => {
      if (!failedBecause(error, 'not-fully-merged')) throw error
      const forced = { ...action, options: { ...options, delete: false, D: true } }
      throw error.with({ offers: [{ label: 'Delete it anyway', action: forced }] })
    },
  )
}

function explain({ options, operands = [] }: Action): string {
  const names = operands.map((name) => visible(name))
  const [last = 'this branch', first = 'this branch'] = names.toReversed()
  switch (modeOf(options)) {
    case 'delete':
      return `Deletes ${listOf(names)}. A branch is only a name: no file changes.`
    case 'rename':
      return `Renames ${first} to ${last}, with its log and its upstream.`
    case 'copy':
      return `Copies ${first} to ${last}, with its log and its upstream.`
    case 'upstream':
      return `Changes which branch ${last} pulls from and is compared with.`
    case 'create':
      return `Points ${names[0]} at ${names[1] ?? 'the current commit'}, without switching to it.`
  }
}

const TITLES = {
  delete: 'Delete branch',
  rename: 'Rename branch',
  copy: 'Copy branch',
  upstream: 'Set upstream',
  create: 'New branch',
}

function alternatives(action: Action): Alternative[] {
  return Object.entries({ D: 'delete', M: 'move', C: 'copy' }).flatMap(([letter, name]) => {
    const { [letter]: short, [name]: long, force, ...others } = action.options
    const options = short ? { ...others, [name]: true, force: true } : long && force && { ...others, [letter]: true }
    return options ? alternative('none; the capital letter is short for the two options.', { ...action, options }) : []
  })
}

const BRANCH = role('Branch', 'The branch to act on.')

export const branch: Verb<'branch'> = {
  name: 'branch',
  takesOperands: true,
  options: [
    { name: 'delete', short: 'd', preferShort: true },
    { name: 'D' },
    { name: 'move', short: 'm', preferShort: true },
    { name: 'M' },
    { name: 'copy', short: 'c', preferShort: true },
    { name: 'C' },
    { name: 'remotes', short: 'r', preferShort: true },
    FORCE,
    { name: 'track', short: 't', value: 'mode', valueIsOptional: true, negatable: true },
    { name: 'set-upstream-to', short: 'u', value: 'upstream' },
    { name: 'unset-upstream' },
    QUIET,
  ],
  // prettier-ignore
  unsupported: [
    'verbose', 'v', 'color', 'contains', 'abbrev', 'all', 'a', 'list', 'l', 'show-current', 'create-reflog', 'edit-description',
    'merged', 'column', 'sort', 'points-at', 'ignore-case', 'i', 'recurse-submodules', 'format', 'set-upstream',
  ],
  help: {
    text: 'Makes, renames or deletes branches. A branch is a movable name for one commit.',
    roles: [NEW_BRANCH, 'revision'],
    rolesWith: [
      { options: ['move', 'M', 'copy', 'C'], roles: [BRANCH], lastRole: NEW_BRANCH },
      { options: ['delete', 'D', 'set-upstream-to', 'unset-upstream'], roles: [BRANCH] },
    ],
    dots: 'merge-base',
    options: {
      delete: 'Deletes the branch, if its commits are merged into its upstream, or without one into HEAD.',
      D: 'Deletes the branch, even if that leaves commits on no branch.',
      move: 'Renames the branch.',
      M: 'Renames the branch, even over one that has the new name.',
      copy: 'Copies the branch, with its settings.',
      C: 'Copies the branch, even over one that has the new name.',
      remotes: 'Acts on remote-tracking branches. The server is not touched.',
      force: 'Goes ahead even if a branch of that name exists, or is not merged.',
      'set-upstream-to': 'Chooses the branch that this one follows, for pull, push and status.',
      'unset-upstream': 'Stops the branch from following another.',
    },
  },
  title: (options) => TITLES[modeOf(options)],
  explain,
  predict,
  editsNamedRefs: true,
  alternatives,
}

import type { Action, Options } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { listOf } from '../../../../shared/util/wording'
import { Refused, onlyReads } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { QUIET } from '../../../plan/common-options'

function modeOf(options: Options) {
  if (options.delete ?? options.D) return 'delete'
  if (options.move ?? options.M) return 'rename'
  if (options.copy ?? options.C) return 'copy'
  return (options['set-upstream-to'] ?? options['unset-upstream']) ? 'upstream' : 'create'
}

async function predict(request: Request): Promise<Prediction> {
  const { action } = request
  const { options, operands = [] } = action
  if (modeOf(options) === 'create' && operands.length === 0) throw onlyReads('branch')
  if (options.remotes && modeOf(options) !== 'delete') throw onlyReads('branch -r')
  return rehearse(request, [spell(branch, request)], { refsOnly: true }).catch((error: unknown) => {
    if (!(error instanceof Refused) || !/not fully merged/.test(error.message)) throw error
    const forced = { ...action, options: { ...options, delete: false, D: true } }
    throw error.with({ offers: [{ label: 'Delete it anyway', action: forced }] })
  })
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

export const branch: Verb = {
  name: 'branch',
  takesWords: true,
  options: [
    { name: 'delete', short: 'd', preferShort: true },
    { name: 'D' },
    { name: 'move', short: 'm', preferShort: true },
    { name: 'M' },
    { name: 'copy', short: 'c', preferShort: true },
    { name: 'C' },
    { name: 'remotes', short: 'r', preferShort: true },
    { name: 'force', short: 'f', preferShort: true },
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
  presets: [],
  title: (options) => TITLES[modeOf(options)],
  explain,
  predict,
}

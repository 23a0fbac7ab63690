// Which remote a command contacts. A preview or a read contacts only those that the repository's config already has.
import type { Invocation } from '../../../../shared/command/invocation'
import type { RepositoryState } from '../../../state/state'
import { remotesOf } from '../../remotes/config'
import { optionsOf } from './value-letters'

// prettier-ignore
const WITH_VALUE = [
  'depth', 'deepen', 'shallow-since', 'shallow-exclude', 'refmap', 'server-option', 'negotiation-tip', 'negotiation-restrict',
  'negotiation-include', 'filter', 'strategy', 'strategy-option', 'cleanup', 'sort', 'submodule-prefix',
  'recurse-submodules-default', 'push-option', 'repo',
]

/** The words that are neither options nor their values. */
export function operandsOf({ name, args }: Invocation): string[] {
  const long = name === 'fetch' ? [...WITH_VALUE, 'jobs'] : WITH_VALUE
  const takesNext = (word = '') =>
    /^--[^=]+$/.test(word)
      ? long.some((option) => option.startsWith(word.slice(2)))
      : (name === 'fetch' ? /^-\w*[jo]$/ : /^-\w*[osX]$/).test(word)
  return args.filter((word, at) => !word.startsWith('-') && !takesNext(args[at - 1]))
}

/** Null if the command contacts none. `elsewhere`: one that it names by an address. */
export async function remoteContactedBy(
  state: RepositoryState,
  invocation: Invocation,
): Promise<'configured' | 'elsewhere' | null> {
  const { name } = invocation
  const operands = operandsOf(invocation)
  const asksRemotes = name === 'remote' && /^(show|update|prune)$/.test(operands[0] ?? '')
  if (name === 'remote' && !asksRemotes) {
    if (operands[0] === 'add')
      return optionsOf(invocation, 'f fetch t= m=').some(({ name }) => name.startsWith('f')) ? 'elsewhere' : null
    return operands[0] === 'set-head' && optionsOf(invocation, 'a auto').length > 0 ? 'configured' : null
  }
  if (!asksRemotes && !/^(fetch|pull|push|ls-remote)$/.test(name)) return null
  const named = asksRemotes
    ? operands.slice(1)
    : optionsOf(invocation, name === 'fetch' ? 'm multiple' : '').length > 0
      ? operands
      : operands.slice(0, 1)
  if (invocation.args.some((word) => /::|:\/\//.test(word) || word === '--' || word.startsWith('--repo')))
    return 'elsewhere'
  if (name !== 'push' && named.length === 1 && named[0] === '.') return null
  const [remotes, config] = await Promise.all([remotesOf(state), state.config()])
  const isConfigured = (word: string) =>
    remotes.some(({ name }) => name === word) || config.get(`remotes.${word}`) !== undefined
  return named.every(isConfigured) ? 'configured' : 'elsewhere'
}

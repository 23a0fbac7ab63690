// Which remote a command contacts. A preview or a read contacts only those that the repository's config already has.
import type { Invocation } from '../../../../shared/command/invocation'
import { operandsOf, optionsOf } from '../../../../shared/command/value-options'
import type { RepositoryState } from '../../../state/state'
import { remotesOf } from '../../remotes/config'

/** Null if the command contacts none. `elsewhere`: one that it names by an address. */
export async function remoteContactedBy(
  state: RepositoryState,
  invocation: Invocation,
): Promise<'configured' | 'elsewhere' | null> {
  const { name } = invocation
  // A value that is taken for an operand is no remote's name as a rule, so a doubt ends in `elsewhere`.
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

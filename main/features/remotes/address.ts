import type { Action } from '../../../shared/model/action'
import { toBytes, visible } from '../../../shared/util/bytes'
import { holdsSecret, shownUrl } from '../../../shared/features/remotes/secrets'
import { listOf } from '../../../shared/util/wording'
import type { RepositoryState } from '../../state/state'
import { Refused, gitRefuses } from '../../plan/refusal'
import { remotesOf, type Remote } from './config'

/** A remote's name or URL, made safe to show. */
export const shownRemote = (word: string): string => visible(shownUrl(word))

/**
 * Refuses a URL that holds a secret, and shows no command, which would repeat the secret. Returns the action, so that
 * this can serve as a verb's `parse`.
 */
export function refuseSecrets(action: Action): Action {
  const words = [...(action.operands ?? []), ...Object.values(action.options).map(String)]
  if (!words.some(holdsSecret)) return action
  throw new Refused(
    'rejected',
    'The URL holds a password or token, which would be kept as plain text in the timeline and in Git’s config.',
    'Leave it out. Git asks for it when it is needed, and a credential helper can remember it.',
  ).with({ commands: [] })
}

export function noSuchRemote(name: string, remotes: readonly Remote[]): Refused {
  if (remotes.length === 0) return gitRefuses('this repository has no remote', 'Add one with git remote add.')
  const names = listOf(
    remotes.map((remote) => visible(remote.name)),
    5,
  )
  return gitRefuses(`there is no remote named '${shownRemote(name)}'`, `This repository has ${names}.`)
}

/** A remote by its name, or one that is given only as a URL or a path. */
export async function remoteAt(state: RepositoryState, word: string): Promise<Remote> {
  const remotes = await remotesOf(state)
  const named = remotes.find(({ name }) => name === word)
  if (named) return named
  const isAddress =
    /[/:\\]|^\.|\.(git|bundle)$/.test(word) || (word !== '' && (await state.inspect([toBytes(word)]))[0])
  if (!isAddress) throw noSuchRemote(word, remotes)
  return { name: word, urls: [word], pushUrls: [], fetch: [], push: [] }
}

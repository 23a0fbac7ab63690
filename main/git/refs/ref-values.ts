import { textOf } from '../../fs/buffers'
import type { Git } from '../git'

export const listRefValues = (git: Git): Promise<Uint8Array> =>
  git.output(['for-each-ref', '--format=%(refname) %(if)%(symref)%(then)%(symref)%(else)%(objectname)%(end)'])

/** Each ref's object, or the ref that it points to if it is symbolic. */
export function parseRefValues(listing: Uint8Array): Map<string, string> {
  const lines = textOf(listing).split('\n').slice(0, -1)
  return new Map(lines.map((line) => line.split(' ') as [string, string]))
}

/** The ref that HEAD points to, or the commit where it is detached. */
export async function readHead(git: Git): Promise<string> {
  return (await git.line(['symbolic-ref', '--quiet', 'HEAD'])) ?? (await git.line(['rev-parse', 'HEAD']))!
}

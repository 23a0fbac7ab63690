import { visible } from '../util/bytes'

const KINDS: Record<string, string> = { heads: 'the branch', tags: 'the tag', remotes: 'the remote-tracking branch' }

/** `main` for `refs/heads/main`. */
export const shortRef = (ref: string): string => ref.replace(/^refs\/(heads|tags|remotes)\//, '')

/** "the branch main", for a message. */
export function describeRef(ref: string): string {
  const kind = /^refs\/(heads|tags|remotes)\//.exec(ref)?.[1]
  return visible(kind ? `${KINDS[kind]} ${shortRef(ref)}` : ref)
}

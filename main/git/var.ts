import type { Git } from './git'

export async function hasIdentity(git: Git): Promise<boolean> {
  const identities = await Promise.all(
    ['GIT_AUTHOR_IDENT', 'GIT_COMMITTER_IDENT'].map((name) => git.line(['var', name])),
  )
  return !identities.includes(null)
}

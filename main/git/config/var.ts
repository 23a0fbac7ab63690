import type { Git } from '../git'

export async function hasIdentity(git: Git): Promise<boolean> {
  const identities = await Promise.all(
    ['GIT_AUTHOR_IDENT', 'GIT_COMMITTER_IDENT'].map((name) => git.line(['var', name])),
  )
  return !identities.includes(null)
}

/** The committer of a new commit. Null if Git has no name or email for the user. */
export async function readIdentity(git: Git): Promise<{ name: string; email: string } | null> {
  const [, name, email] = /^(.*) <(.*)> /.exec((await git.line(['var', 'GIT_COMMITTER_IDENT'])) ?? '') ?? []
  return name === undefined ? null : { name, email: email! }
}

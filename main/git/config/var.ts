import type { Git } from '../git'

export async function hasIdentity(git: Git): Promise<boolean> {
  const identities = await Promise.all(
    ['GIT_AUTHOR_IDENT', 'GIT_COMMITTER_IDENT'].map((name) => git.line(['var', name])),
  )
  return !identities.includes(null)
}

/** Who a commit would be made by; null if Git does not know. */
export async function readIdentity(git: Git): Promise<{ name: string; email: string } | null> {
  const [, name, email] = /^(.*) <(.*)> /.exec((await git.line(['var', 'GIT_COMMITTER_IDENT'])) ?? '') ?? []
  return name === undefined ? null : { name, email: email! }
}

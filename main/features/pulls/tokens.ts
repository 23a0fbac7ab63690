// Finds the tokens for one site. Each source is asked about that site alone, so it never gives another's token.
import { execFile } from 'node:child_process'
import { homedir } from 'node:os'
import { promisify } from 'node:util'
import { isUnencrypted, type ForgeKind } from '../../../shared/features/pulls/address'
import { holdsSecret } from '../../../shared/features/remotes/secrets'
import { readCredential } from '../../git/credential'
import type { Git } from '../../git/git'
import { forGit } from '../../git/user-path'
import { findProgram } from '../desktop/find-program'

/** A helper may wait for a person who is not there. */
const HELPER_TIMEOUT_MS = 8000

export interface Token {
  secret: string
  /** The value of the header. */
  authorization: string
  /** Goes on from "the token". */
  source: string
}

/** Anything else could not be sent in a header. */
export const isTokenText = (text: string): boolean => /^[!-~]{1,4096}$/.test(text)

const asToken = (secret: string, source: string): Token[] =>
  isTokenText(secret) ? [{ secret, source, authorization: `token ${secret}` }] : []

async function fromGit(git: Git, url: URL, kind: ForgeKind): Promise<Token[]> {
  const isInUrl = holdsSecret(url.href)
  const source = isInUrl ? 'in the remote’s address' : 'from Git’s credential helper'
  const { username = url.username, password = '' } = (await readCredential(git, url.href, HELPER_TIMEOUT_MS)) ?? {}
  // A token can also stand in the place of the user's name.
  if (password === 'x-oauth-basic' || (!password && isInUrl)) return asToken(username, source)
  if (!password) return []
  // For Gitea the helper may hold the account's password, which it takes only together with the name.
  const basic = `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`
  return [
    ...asToken(password, source),
    ...(kind === 'gitea' ? [{ secret: password, source, authorization: basic }] : []),
  ]
}

async function fromGh(git: Git, { origin, host }: URL): Promise<Token[]> {
  // gh knows a host only by its name, and keeps its token for HTTPS.
  if (isUnencrypted(origin)) return []
  const env: NodeJS.ProcessEnv = { ...process.env, ...forGit.env, GH_PROMPT_DISABLED: '1', GH_NO_UPDATE_NOTIFIER: '1' }
  // gh gives out the tokens in these variables for whichever host it is asked about.
  if (env.GH_HOST !== host) {
    for (const name of ['GH_ENTERPRISE_TOKEN', 'GITHUB_ENTERPRISE_TOKEN']) delete env[name]
    if (host !== 'github.com') for (const name of ['GH_TOKEN', 'GITHUB_TOKEN']) delete env[name]
  }
  const program = await findProgram({ platform: process.platform, env, home: homedir() }, 'gh', git.folder)
  if (!program) return []
  const asking = promisify(execFile)(program, ['auth', 'token', '--hostname', host], {
    env,
    timeout: HELPER_TIMEOUT_MS,
    killSignal: 'SIGKILL',
    windowsHide: true,
  })
  asking.child.stdin?.end()
  return asking.then(
    ({ stdout }) => asToken(stdout.trim(), 'from gh'),
    () => [],
  )
}

/** `url` is the project's address on the site. A pasted token is the user's choice, so no other is looked for. */
export async function findTokens(git: Git, url: URL, kind: ForgeKind, pasted?: string): Promise<Token[]> {
  if (pasted) return asToken(pasted, 'that you pasted')
  await forGit.settled
  return (await Promise.all([fromGit(git, url, kind), kind === 'github' ? fromGh(git, url) : []])).flat()
}

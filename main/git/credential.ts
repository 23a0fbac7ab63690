import type { Git } from './git'

/** An empty GIT_ASKPASS also switches off core.askPass and SSH_ASKPASS. The other is for Git Credential Manager. */
const NO_PROMPTS = { GIT_ASKPASS: '', GCM_INTERACTIVE: 'never' }

/**
 * What Git would send to this address: the password in it, or else the one that a credential helper has. Nobody is
 * asked, and a helper that takes too long is stopped.
 */
export async function readCredential(git: Git, url: string, timeoutMs: number) {
  const { status, stdout } = await git.attempt(['-c', 'credential.interactive=false', 'credential', 'fill'], {
    input: `url=${url}\n\n`,
    env: NO_PROMPTS,
    signal: AbortSignal.timeout(timeoutMs),
  })
  const field = (name: string) => new RegExp(`^${name}=(.*)$`, 'm').exec(stdout.toString())?.[1] ?? ''
  return status === 0 ? { username: field('username'), password: field('password') } : null
}

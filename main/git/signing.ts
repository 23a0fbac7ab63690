// Finds out why gpg gave no signature. Older Git prints only "gpg failed to sign the data", whatever the cause.
import { execFile } from 'node:child_process'
import { realpath } from 'node:fs/promises'
import { homedir } from 'node:os'
import { basename, join } from 'node:path'
import { Config } from '../formats/config/config'
import { readSmallBuffer } from '../fs/small-files'
import { readConfig } from './config/config'
import { readIdentity } from './config/var'
import type { Git } from './git'

/** Null if it fails. It runs outside the repository, so that no file there is taken for the program. */
const outputOf = (program: string, ...args: string[]) =>
  new Promise<string | null>((resolve) =>
    execFile(program, args, { cwd: homedir(), timeout: 5000, windowsHide: true }, (error, stdout) =>
      resolve(error ? null : stdout),
    ),
  )

async function pinentryProgram(): Promise<string | undefined> {
  const home = (await outputOf('gpgconf', '--list-dirs', 'homedir'))?.trim()
  const settings = home && (await readSmallBuffer(join(home, 'gpg-agent.conf')))?.toString()
  const named = [...(settings ?? '').matchAll(/^\s*pinentry-program\s+(.*\S)/gm)].at(-1)?.[1]
  return named ?? /^pinentry:[^:]*:(.*)/m.exec((await outputOf('gpgconf', '--list-components')) ?? '')?.[1]
}

/** Whether gpg has the user's key, and can ask for its passphrase only on a terminal, or not at all. */
export async function signerNeedsTerminal(git: Git): Promise<boolean> {
  const config = new Config(await readConfig(git))
  const program = config.get('gpg.openpgp.program') ?? config.get('gpg.program') ?? 'gpg'
  if ((config.get('gpg.format') ?? 'openpgp') !== 'openpgp' || !/^gpg2?$/.test(basename(program))) return false
  const key = config.get('user.signingkey') ?? `<${(await readIdentity(git))?.email}>`
  const listed = await outputOf('gpg', '--batch', '--with-colons', '--list-secret-keys', '--', key)
  // An expired or revoked key fails for a reason of its own.
  if (!listed || !/^sec:[^er]/m.test(listed)) return false
  const pinentry = await pinentryProgram()
  if (pinentry === undefined) return false
  const installed = await realpath(pinentry).catch(() => null)
  return installed === null || /curses|tty/.test(basename(installed))
}

// A fetch that nobody is watching: it asks nothing, and writes only remote-tracking branches and objects.
import { quotePosix } from '../../shared/command/shell'
import type { Config } from '../formats/config/config'
import type { Git } from './git'

/** These answer from what they have stored, or obey the settings below. Another may open a window or a browser. */
const SILENT_HELPER =
  /^(|(store|cache)( .*)?|(.*git-credential-)?(osxkeychain|wincred|libsecret|netrc|manager(-core)?)(\.exe)?|!.*\b(gh|glab)(\.exe)?['"]? auth git-credential)$/s

const NO_PROMPTS = {
  // Git takes an empty value as "no program", and then looks no further.
  GIT_ASKPASS: '',
  SSH_ASKPASS: '',
  SSH_ASKPASS_REQUIRE: 'never',
  GCM_INTERACTIVE: 'never',
  DISPLAY: '',
  WAYLAND_DISPLAY: '',
}

// prettier-ignore
const ONLY_REMOTE_TRACKING = [
  '--no-tags', '--no-prune-tags', '--refmap=', '--no-write-fetch-head', '--no-recurse-submodules', '--no-auto-gc',
]

/** Empties the list of credential helpers, and gives it the silent ones again. */
function silentHelpers({ settings }: Config): string[] {
  const kept = settings.filter(
    ({ key, value }) => /^credential\.([^=]*\.)?helper$/s.test(key) && SILENT_HELPER.test(value ?? '?'),
  )
  return ['credential.interactive=false', 'credential.helper=', ...kept.map(({ key, value }) => `${key}=${value}`)]
}

/** Without batch mode, ssh would try an empty password, which servers count as an attack. */
function batchSsh(config: Config): Record<string, string> {
  const { GIT_SSH, GIT_SSH_COMMAND } = process.env
  const command = GIT_SSH_COMMAND ?? config.get('core.sshcommand') ?? (GIT_SSH ? quotePosix(GIT_SSH) : 'ssh')
  const [, program, name, rest] =
    /^((?:"[^"]*?|'[^']*?|\S*?)\b(ssh|(?:tortoise)?plink)(?:\.exe)?["']?)(\s.*|)$/is.exec(command) ?? []
  if (!name) return {}
  // Of two values for an option, ssh takes the first.
  return { GIT_SSH_COMMAND: `${program} ${name.toLowerCase() === 'ssh' ? '-o BatchMode=yes' : '-batch'}${rest}` }
}

/** With a signal, Git gets a session of its own, and so has no terminal to ask on. */
export function fetchQuietly(git: Git, config: Config, remote: string, refspecs: string[], signal: AbortSignal) {
  const settings = silentHelpers(config).flatMap((setting) => ['-c', setting])
  const args = [...settings, 'fetch', ...ONLY_REMOTE_TRACKING, '--stdin', '--', remote]
  const input = refspecs.map((refspec) => `${refspec}\n`).join('')
  return git.attempt(args, { input, env: { ...NO_PROMPTS, ...batchSsh(config) }, signal, lowPriority: true })
}

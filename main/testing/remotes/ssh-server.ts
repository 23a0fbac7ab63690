import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { devNull, userInfo } from 'node:os'
import { join } from 'node:path'

export const SSHD = '/usr/sbin/sshd'
export const PASSPHRASE = 'a passphrase, with spaces'

/**
 * A real sshd with keys and settings of its own. SSH starts it for each connection as its proxy, so it has no port.
 * The user's key needs `PASSPHRASE`, and the host is not yet known.
 */
export function createSshServer(folder: string) {
  mkdirSync(folder, { recursive: true })
  // When root runs sshd, it needs this empty folder, which its system service would have made.
  if (process.getuid() === 0 && !existsSync('/run/sshd')) mkdirSync('/run/sshd', { mode: 0o755 })
  const path = (name: string) => join(folder, name)
  const makeKey = (name: string, passphrase: string) => {
    for (const file of [name, `${name}.pub`]) rmSync(path(file), { force: true })
    execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-a', '1', '-N', passphrase, '-C', 'test', '-f', path(name)])
  }
  makeKey('host', '')
  makeKey('user', PASSPHRASE)
  writeFileSync(
    path('sshd_config'),
    `HostKey ${path('host')}
    AuthorizedKeysFile ${path('user.pub')}
    AuthenticationMethods publickey
    StrictModes no
    PermitUserRC no
    PidFile none
    SetEnv GIT_CONFIG_GLOBAL=${devNull} GIT_CONFIG_NOSYSTEM=1\n`,
  )
  writeFileSync(
    path('ssh_config'),
    `ProxyCommand ${SSHD} -i -f ${path('sshd_config')} -E ${path('sshd.log')}
    IdentityFile ${path('user')}
    IdentitiesOnly yes
    IdentityAgent none
    UserKnownHostsFile ${path('known_hosts')}
    GlobalKnownHostsFile ${devNull}\n`,
  )
  return {
    command: `ssh -F ${path('ssh_config')}`,
    userKey: path('user'),
    fingerprint: execFileSync('ssh-keygen', ['-lf', path('host.pub')], { encoding: 'utf8' }).split(' ')[1],
    url: (repository: string) => `ssh://${userInfo().username}@localhost${repository}`,
    replaceHostKey: () => makeKey('host', ''),
  }
}

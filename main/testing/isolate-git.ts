import { mkdtempSync, rmSync } from 'node:fs'
import { homedir, tmpdir } from 'node:os'
import { join } from 'node:path'
import { isBefore } from '../../shared/util/git-version'
import { installedVersion } from '../git/backend'

// Git for Windows understands this name too, and rejects Node's `os.devNull`.
const devNull = '/dev/null'

// No test may depend on, or touch, the Git settings of the machine.
for (const name of Object.keys(process.env)) if (/^(GIT_|EMAIL$)/.test(name)) delete process.env[name]
Object.assign(process.env, {
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_ATTR_NOSYSTEM: '1',
  GIT_CONFIG_COUNT: '4',
  GIT_CONFIG_KEY_0: 'core.excludesFile',
  GIT_CONFIG_VALUE_0: devNull,
  GIT_CONFIG_KEY_1: 'core.attributesFile',
  GIT_CONFIG_VALUE_1: devNull,
  GIT_CONFIG_KEY_2: 'protocol.file.allow',
  GIT_CONFIG_VALUE_2: 'always',
  GIT_CONFIG_KEY_3: 'maintenance.auto',
  GIT_CONFIG_VALUE_3: 'false',
})

// Before 2.32, Git passes over most of these, and would read and write the config in the home folder.
const version = installedVersion()
if (version && isBefore(version, 2, 32)) {
  const home = mkdtempSync(join(tmpdir(), 'pathlight-home-'))
  process.once('exit', () => rmSync(home, { recursive: true, force: true }))
  // The built-in backend would be alone in reading these.
  if (isBefore(version, 2, 31)) delete process.env.GIT_CONFIG_COUNT
  process.env.XDG_CACHE_HOME ||= join(homedir(), '.cache')
  Object.assign(process.env, { HOME: home, XDG_CONFIG_HOME: join(home, '.config') })
}

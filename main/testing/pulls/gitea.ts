import { spawn, spawnSync, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import { userInfo } from 'node:os'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { removeFolder, temporaryFolder } from '../repo'

export const PASSWORD = 'open-sesame-4711'

/** Gitea refuses to run as root. */
const NOBODY = { username: 'nobody', uid: 65534, gid: 65534 }

async function freePort() {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

/** By default Gitea listens on every interface, and contacts other hosts. This keeps it to one loopback port. */
const configOf = (user: string, port: number) => `RUN_USER = ${user}
[server]
HTTP_ADDR = 127.0.0.1
HTTP_PORT = ${port}
ROOT_URL = http://127.0.0.1:${port}/
OFFLINE_MODE = true
DISABLE_SSH = true
[database]
DB_TYPE = sqlite3
SQLITE_JOURNAL_MODE = WAL
[security]
INSTALL_LOCK = true
DISABLE_WEBHOOKS = true
[api]
MAX_RESPONSE_ITEMS = 2
[log]
LEVEL = Error
[cron.update_checker]
ENABLED = false
[picture]
DISABLE_GRAVATAR = true
[mirror]
ENABLED = false
[repository]
DISABLE_MIGRATIONS = true
[actions]
ENABLED = false
[openid]
ENABLE_OPENID_SIGNIN = false
`

/** A real Gitea on loopback, with the users ada and grace. Its pages hold two items, so that paging is always tried. */
export class Gitea {
  readonly tokens: Record<string, string> = {}
  private readonly folder = temporaryFolder()
  private server: ChildProcess

  private constructor(readonly site: string) {}

  static async start(program: string) {
    const port = await freePort()
    const gitea = new Gitea(`http://127.0.0.1:${port}`)
    try {
      await gitea.setUp(program, port)
    } catch (error) {
      await gitea.stop()
      throw error
    }
    return gitea
  }

  /** The address of a repository, with a user's token in it if one is named. */
  url(name: string, user?: string) {
    return `${this.site.replace('//', user ? `//${user}:${this.tokens[user]}@` : '//')}/${name}.git`
  }

  async api(user: string, method: string, path: string, body?: object) {
    const headers = { authorization: `token ${this.tokens[user]}`, 'content-type': 'application/json' }
    const reply = await fetch(`${this.site}/api/v1${path}`, { method, headers, body: JSON.stringify(body) })
    const text = await reply.text()
    if (!reply.ok) throw new Error(`${method} ${path}: ${reply.status} ${text}`)
    return text && JSON.parse(text)
  }

  async stop() {
    if (this.server?.exitCode === null && this.server.kill()) await once(this.server, 'exit')
    removeFolder(this.folder)
  }

  private async setUp(installed: string, port: number) {
    const { folder } = this
    const isRoot = userInfo().uid === 0
    const { username, uid, gid } = isRoot ? NOBODY : userInfo()
    // Root's cache is closed to other users.
    const program = isRoot ? join(folder, 'gitea') : installed
    if (isRoot) copyFileSync(installed, program)
    const config = join(folder, 'custom/conf/app.ini')
    mkdirSync(join(config, '..'), { recursive: true })
    writeFileSync(config, configOf(username, port))
    for (const path of ['', 'custom', 'custom/conf', 'custom/conf/app.ini']) chownSync(join(folder, path), uid, gid)
    const env = { PATH: process.env.PATH, HOME: folder, USER: username, GITEA_WORK_DIR: folder }
    const options = { cwd: folder, env, uid, gid }
    const run = (...args: string[]) => {
      const { status, stdout, stderr, error } = spawnSync(program, args, { ...options, encoding: 'utf8' })
      if (status !== 0) throw error ?? new Error(`gitea ${args.join(' ')} failed: ${stdout}${stderr}`)
      return stdout
    }
    run('migrate')
    for (const name of ['ada', 'grace']) {
      const account = ['--username', name, '--email', `${name}@example.com`, '--password', PASSWORD]
      const said = run('admin', 'user', 'create', ...account, '--must-change-password=false', '--access-token')
      this.tokens[name] = /[\da-f]{40}/.exec(said)[0]
    }
    this.server = spawn(program, ['web'], { ...options, stdio: 'ignore' })
    while (!(await this.api('ada', 'GET', '/user').catch(() => null))) {
      if (this.server.exitCode !== null) throw new Error('Gitea has ended before it answered.')
      await delay(200)
    }
  }
}

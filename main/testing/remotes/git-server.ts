import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, readdirSync } from 'node:fs'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { TestRepo } from '../repo'

export const USER = 'ada'
export const PASSWORD = 'open-sesame-4711'

/** A bare repository with one commit on main, and a colleague's clone that pushes to it by its path. */
export function createOrigin(folder: string, name = 'project.git') {
  const colleague = TestRepo.create(join(folder, `colleague-${name}`))
  const origin = new TestRepo(join(folder, name))
  colleague.commit({ 'a.txt': 'one\n' }, 'First')
  colleague.git('clone', '-q', '--bare', '--template=', '.', origin.root)
  colleague.git('remote', 'add', 'origin', origin.root)
  origin.git('config', 'uploadpack.allowFilter', 'true')
  const publish = (files: Parameters<TestRepo['write']>[0], message: string) => {
    colleague.commit(files, message)
    colleague.git('push', '-q', 'origin', 'HEAD')
  }
  return { origin, colleague, publish }
}

/** Makes an empty repository a clone of `origin`, which it then reaches at `url`. */
export function follow(repo: TestRepo, origin: TestRepo, url = origin.root) {
  repo.git('remote', 'add', 'origin', origin.root)
  repo.git('fetch', '-q', 'origin')
  repo.git('checkout', '-q', '-B', 'main', '--track', 'origin/main')
  repo.git('remote', 'set-url', 'origin', url)
}

/** The files in these folders that contain the text, as UTF-8 or as Chromium's UTF-16. */
export function filesHolding(text: string, ...folders: string[]) {
  return folders
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => (['utf8', 'utf16le'] as const).some((encoding) => readFileSync(path).includes(text, 0, encoding)))
}

/** `git http-backend` on loopback, behind Basic authentication. Git must not be run synchronously against it. */
export class GitServer {
  needsPassword = true
  /** What happens to the connection halfway through a fetch, or at the start of a push. */
  trouble: 'drop' | 'stall' | null = null
  /** Limits the trouble to the repositories whose path contains this. */
  troubled = ''
  requests = 0
  stalled = 0
  private readonly server = createServer((request, response) => this.answer(request, response))

  private constructor(private readonly folder: string) {}

  static async start(folder: string) {
    const started = new GitServer(folder)
    await once(started.server.listen(0, '127.0.0.1'), 'listening')
    return started
  }

  url(name = 'project.git', userinfo = '') {
    return `http://${userinfo && `${userinfo}@`}127.0.0.1:${(this.server.address() as AddressInfo).port}/${name}`
  }

  stop() {
    this.server.close()
    this.server.closeAllConnections()
  }

  private answer(request: IncomingMessage, response: ServerResponse) {
    this.requests++
    if (this.needsPassword && request.headers.authorization !== `Basic ${btoa(`${USER}:${PASSWORD}`)}`) {
      return void response.writeHead(401, { 'WWW-Authenticate': 'Basic realm="test"' }).end()
    }
    const [path, query = ''] = request.url.split('?')
    const trouble = path.includes(this.troubled) ? this.trouble : null
    const interrupt = () => (trouble === 'drop' ? request.socket.destroy() : this.stalled++)
    if (trouble && path.endsWith('/git-receive-pack')) return void interrupt()

    const env = {
      ...process.env,
      GIT_PROJECT_ROOT: this.folder,
      GIT_HTTP_EXPORT_ALL: '1',
      GIT_PROTOCOL: String(request.headers['git-protocol'] ?? ''),
      PATH_INFO: path,
      QUERY_STRING: query,
      REQUEST_METHOD: request.method,
      REMOTE_USER: USER,
      CONTENT_TYPE: request.headers['content-type'] ?? '',
      HTTP_CONTENT_ENCODING: request.headers['content-encoding'] ?? '',
    }
    const backend = spawn('git', ['http-backend'], { env, stdio: ['pipe', 'pipe', 'ignore'] })
    const chunks: Buffer[] = []
    request.pipe(backend.stdin).on('error', () => undefined)
    backend.stdout.on('data', (chunk) => chunks.push(chunk))
    backend.on('close', () => {
      const body = sendHeaders(Buffer.concat(chunks), response)
      const packAt = body.indexOf('PACK')
      if (!trouble || packAt < 0) return response.end(body)
      response.write(body.subarray(0, Math.floor((packAt + body.length) / 2)), interrupt)
    })
  }
}

/** Sends the headers of a CGI program's output, and returns its body. */
function sendHeaders(output: Buffer, response: ServerResponse) {
  const end = output.indexOf('\r\n\r\n')
  const lines = output.subarray(0, end).toString().split('\r\n')
  const { Status = '200', ...headers } = Object.fromEntries(lines.map((line) => line.split(': ')))
  response.writeHead(parseInt(Status), headers)
  return output.subarray(end + 4)
}

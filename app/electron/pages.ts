import { randomUUID } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { basename, extname, join } from 'node:path'
import { protocol } from 'electron'

const SCHEME = 'pathlight'
export const PAGE_URL = `${SCHEME}://app/index.html`

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.woff2': 'font/woff2',
}

/** For the one style sheet that the editor adds at run time. The page learns it from a meta element. */
const STYLE_NONCE = randomUUID()

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  `style-src 'self' 'nonce-${STYLE_NONCE}'`,
  "font-src 'self'",
  'img-src blob:',
  "base-uri 'none'",
  "form-action 'none'",
].join('; ')

/** Must run before the app is ready. With a scheme of its own, the page has no access to file: URLs. */
export function declarePageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ])
}

/** Reads synchronously: at start-up the event loop is so busy that waiting for it takes longer than the read. */
function responseTo(url: string): Response {
  const name = basename(new URL(url).pathname)
  const type = TYPES[extname(name)]
  const path = join(__dirname, 'renderer', name)
  const content = type && existsSync(path) && readFileSync(path)
  if (!content) return new Response('', { status: 404 })
  const data = name === 'index.html' ? content.toString().replace('STYLE_NONCE', STYLE_NONCE) : content
  return new Response(data, {
    headers: { 'Content-Type': `${type}; charset=utf-8`, 'Content-Security-Policy': POLICY },
  })
}

export function servePages(): void {
  protocol.handle(SCHEME, ({ url }) => responseTo(url))
}

import { randomUUID } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { basename, extname, join } from 'node:path'
import { protocol } from 'electron'

const SCHEME = 'pathlight'
export const PAGE_URL = `${SCHEME}://app/index.html`

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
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

export function servePages(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const name = basename(new URL(url).pathname)
    const type = TYPES[extname(name)]
    const content = type && (await readFile(join(__dirname, 'renderer', name)).catch(() => null))
    if (!content) return new Response(null, { status: 404 })
    const body = name === 'index.html' ? content.toString().replace('STYLE_NONCE', STYLE_NONCE) : content
    return new Response(body, { headers: { 'Content-Type': type, 'Content-Security-Policy': POLICY } })
  })
}

import { randomBytes, timingSafeEqual } from 'node:crypto'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { mkdir, mkdtemp, readFile, rm } from 'node:fs/promises'
import { createServer, type Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import * as z from 'zod'
import { quotePosix } from '../../../shared/command/shell'
import { HELPER_SWITCHES, kindOfPrompt, type Prompt } from '../../../shared/features/remotes/prompt'
import { shownUrl } from '../../../shared/features/remotes/secrets'
import { writeAtomically } from '../../../main/fs/atomic-write'

/** Each resolves to null if the user declines. `withdrawn` fires once the program that asked has stopped waiting. */
export interface Answerer {
  ask: (prompt: Prompt, withdrawn: AbortSignal) => Promise<string | null>
  edit: (name: string, content: Buffer, withdrawn: AbortSignal) => Promise<Buffer | null>
}

export interface AskpassFiles {
  /** Where the scripts that Git runs are kept. The folder for temporary files may forbid running anything. */
  folder: string
  /** The built askpass-helper.ts. */
  helper: string
}

// A package ignores ELECTRON_RUN_AS_NODE, and recognises the helper by its file name: see bin/packaged.js.
const HELPER = `"$PATHLIGHT_ASKPASS_NODE" "$PATHLIGHT_ASKPASS_HELPER" ${HELPER_SWITCHES.join(' ')} "$1"`
// On Windows, a package prints an empty line before anything else.
const RUN =
  process.platform === 'win32' ? `answer=$(${HELPER}) && printf '%s\\n' "$answer" | tail -n 1` : `exec ${HELPER}`
const START = '#!/bin/sh\nexport ELECTRON_RUN_AS_NODE=1\n'
const SCRIPTS = {
  'askpass.sh': `${START}${RUN}\n`,
  'editor.sh': `${START}export PATHLIGHT_ASKPASS_EDITS=1\nexec ${HELPER}\n`,
}

const requestSchema = z.union([
  z.object({ token: z.string(), text: z.string(), hint: z.string() }),
  z.object({ token: z.string(), name: z.string(), content: z.string() }),
])
type Request = z.infer<typeof requestSchema>

async function ensureScript(folder: string, name: keyof typeof SCRIPTS): Promise<string> {
  const path = join(folder, name)
  if ((await readFile(path, 'utf8').catch(() => null)) === SCRIPTS[name]) return path
  await mkdir(folder, { recursive: true })
  await writeAtomically(path, SCRIPTS[name], { mode: 0o700 })
  return path
}

function requestIn(line: string, token: string): Request | null {
  try {
    const request = requestSchema.parse(JSON.parse(line))
    return timingSafeEqual(Buffer.from(request.token), Buffer.from(token)) ? request : null
  } catch {
    return null
  }
}

async function answerTo(request: Request, { ask, edit }: Answerer, withdrawn: AbortSignal): Promise<string | null> {
  if ('content' in request)
    return (await edit(request.name, Buffer.from(request.content, 'base64'), withdrawn))?.toString('base64') ?? null
  // The prompt may hold a URL whose user name is a token, which must not be shown.
  const text = request.text.replace(/\S+:\/\/\S+/g, shownUrl)
  return ask({ kind: kindOfPrompt(text, request.hint), text }, withdrawn)
}

function serve(socket: Socket, token: string, answerer: Answerer): void {
  const waiting = new AbortController()
  socket.once('close', () => waiting.abort())
  const answer = async (line: string) => {
    const request = requestIn(line, token)
    const text = request && (await answerTo(request, answerer, waiting.signal))
    socket.end(text === null ? '' : `${text}\n`)
  }
  createInterface(socket)
    .on('error', () => socket.destroy())
    .once('line', (line) => void answer(line).catch(() => socket.destroy()))
}

/**
 * Git tries GIT_ASKPASS, then core.askPass, then SSH_ASKPASS. Setting only the last serves both Git and SSH, and
 * a program that the user has set in any of the three still comes first.
 */
function askpassVariables(script: string): Record<string, string> {
  const { SSH_ASKPASS: own, SSH_ASKPASS_REQUIRE = 'force' } = process.env
  const isUsable = own && (!own.includes('/') || existsSync(own))
  return { SSH_ASKPASS: isUsable ? own : script, SSH_ASKPASS_REQUIRE }
}

/**
 * Listens for the prompts of one run, on a socket that only this user can reach. Commands get `env`, and `editor` as
 * their editor.
 */
export async function listenForPrompts({ folder, helper }: AskpassFiles, answerer: Answerer) {
  const [script, editor] = await Promise.all([ensureScript(folder, 'askpass.sh'), ensureScript(folder, 'editor.sh')])
  const token = randomBytes(24).toString('hex')
  const home = await mkdtemp(join(tmpdir(), 'pathlight-'))
  const address = process.platform === 'win32' ? join('\\\\.\\pipe', home) : join(home, 'askpass')
  const sockets = new Set<Socket>()
  const server = createServer((socket) => {
    sockets.add(socket.on('error', () => socket.destroy()))
    serve(socket, token, answerer)
  })
  const close = () => {
    server.close()
    for (const socket of sockets) socket.destroy()
    return rm(home, { recursive: true, force: true })
  }
  await once(server.listen(address), 'listening').catch(async (error: unknown) => {
    await close()
    throw error
  })
  const env = {
    ...askpassVariables(script),
    PATHLIGHT_ASKPASS_NODE: process.execPath,
    PATHLIGHT_ASKPASS_HELPER: helper,
    PATHLIGHT_ASKPASS_SOCKET: address,
    PATHLIGHT_ASKPASS_TOKEN: token,
  }
  return { env, editor: { command: quotePosix(editor) }, close }
}

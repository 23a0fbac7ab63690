// Git and SSH run this with their question as its last argument, and read the answer from its output.
// As Git's editor it gets a file instead. It reads and writes that file itself, so the app opens no path that it is told.
import { readFileSync, statSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { basename } from 'node:path'
import { EDITOR_CANCELLED } from '../../shared/features/command/edited-file'
import { messageOf } from '../../shared/util/wording'

const MAX_EDITED_MEGABYTES = 32

const { PATHLIGHT_ASKPASS_SOCKET = '', PATHLIGHT_ASKPASS_TOKEN: token, SSH_ASKPASS_PROMPT: hint = '' } = process.env

/** The app's answer is a line. Null if it gives none. */
function ask(request: object): Promise<Buffer | null> {
  const chunks: Buffer[] = []
  const socket = connect(PATHLIGHT_ASKPASS_SOCKET)
  socket.write(`${JSON.stringify({ token, ...request })}\n`)
  socket.on('error', () => undefined).on('data', (chunk) => chunks.push(chunk))
  return new Promise((resolve) =>
    socket.once('close', () => resolve(chunks.at(-1)?.at(-1) === 0x0a ? Buffer.concat(chunks) : null)),
  )
}

async function prompt(text: string): Promise<boolean> {
  const answer = await ask({ hint, text })
  if (answer) process.stdout.write(answer)
  return answer !== null
}

async function edit(path: string): Promise<boolean> {
  const found = statSync(path, { throwIfNoEntry: false })
  if (found && !found.isFile()) throw new Error(`${path} is not a file.`)
  if (found && found.size > MAX_EDITED_MEGABYTES * 2 ** 20)
    throw new Error(`${path} is over the editor's limit of ${MAX_EDITED_MEGABYTES} MB.`)
  const answer = await ask({ name: basename(path), content: found ? readFileSync(path, 'base64') : '' })
  // Always written, even if unchanged: some commands go by the file's time.
  if (answer) writeFileSync(path, Buffer.from(answer.toString(), 'base64'))
  else console.error(EDITOR_CANCELLED)
  return answer !== null
}

/** The exit status, for a package, whose process does not end by itself. */
export const answered = (process.env.PATHLIGHT_ASKPASS_EDITS ? edit : prompt)(process.argv.at(-1)!)
  .catch((error: unknown) => console.error(`pathlight: ${messageOf(error)}`))
  .then((isAnswered) => (process.exitCode = isAnswered ? 0 : 1))

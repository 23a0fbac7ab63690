// Git and SSH run this with their question as its last argument, and read the answer from its output.
import { connect } from 'node:net'

const { PATHLIGHT_ASKPASS_SOCKET = '', PATHLIGHT_ASKPASS_TOKEN: token, SSH_ASKPASS_PROMPT: hint = '' } = process.env

process.exitCode = 1
const socket = connect(PATHLIGHT_ASKPASS_SOCKET)
socket.write(`${JSON.stringify({ token, hint, text: process.argv.at(-1) })}\n`)
socket.on('error', () => undefined)
socket.on('data', (answer) => {
  process.stdout.write(answer)
  process.exitCode = 0
})

/** The exit status, for a package, whose process does not end by itself. */
export const answered = new Promise((resolve) => socket.once('close', () => resolve(process.exitCode)))

import { constants } from 'node:fs'
import { appendFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { toBytes } from '../../shared/bytes'
import { inputOf, type Command, type GitCommand } from '../../shared/command/command'
import { bufferOf } from '../buffers'
import { absolutePath } from '../disk/inspect'

// The plan saw a plain file. If a symlink has taken its place since, the write must fail and not follow it.
const REPLACING = constants.O_WRONLY | constants.O_CREAT | constants.O_TRUNC | constants.O_NOFOLLOW

/** Does what a shell would do with a command that writes a file and runs no Git. */
export function runFileCommand(folder: string, command: Exclude<Command, GitCommand>): Promise<void> {
  if ('appendTo' in command) return appendFile(join(folder, command.appendTo), bufferOf(inputOf(command.inputLines)))
  const content = bufferOf(toBytes(command.inputLines.join('')))
  return writeFile(absolutePath({ folder }, toBytes(command.writeTo)), content, { flag: REPLACING })
}

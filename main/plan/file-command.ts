import { appendFile } from 'node:fs/promises'
import { join } from 'node:path'
import { inputOf, type Command, type GitCommand } from '../../shared/command/command'
import { bufferOf } from '../buffers'

/** Does what a shell would do with a command that writes a file and runs no Git. */
export function runFileCommand(folder: string, command: Exclude<Command, GitCommand>): Promise<void> {
  return appendFile(join(folder, command.appendTo), bufferOf(inputOf(command.inputLines)))
}

import { constants } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { displayPath, toBytes } from '../../shared/util/bytes'
import { inputOf, type AppendCommand, type WriteCommand } from '../../shared/command/command'
import { ancestorsOf } from '../../shared/util/paths'
import { ProblemError } from '../../shared/util/problem'
import { bufferOf } from '../fs/buffers'
import { absolutePath, inspectPaths } from '../fs/inspect'

const { O_WRONLY, O_CREAT, O_NOFOLLOW, O_APPEND, O_TRUNC } = constants

/** Throws if the file or a folder above it has become a symlink since the plan was made. */
async function write(folder: string, name: string, content: Buffer, openFlag: number): Promise<void> {
  const upwards = /^(\.\.\/)*/.exec(name)![0]
  const [root, path] = [{ folder: join(folder, upwards) }, toBytes(name.slice(upwards.length))]
  const route = [...ancestorsOf(path), path]
  const link = route[(await inspectPaths(root, route)).findIndex((entry) => entry?.kind === 'symlink')]
  if (link) throw new ProblemError(`${displayPath(link)} has become a symbolic link, so it was not written through.`)
  await writeFile(absolutePath(root, path), content, { flag: O_WRONLY | O_CREAT | O_NOFOLLOW | openFlag })
}

/** Does what a shell would do with a command that writes a file and runs no Git. */
export function runFileCommand(folder: string, command: AppendCommand | WriteCommand): Promise<void> {
  return 'appendTo' in command
    ? write(folder, command.appendTo, bufferOf(inputOf(command.inputLines)), O_APPEND)
    : write(folder, command.writeTo, bufferOf(toBytes(command.inputLines.join(''))), O_TRUNC)
}

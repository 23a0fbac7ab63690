import type { AppendCommand } from '../../../shared/command/command'
import { toText, type Bytes } from '../../../shared/util/bytes'
import { bytesOf } from '../../fs/buffers'
import type { RepositoryState } from '../../state/state'
import { Refused } from '../refusal'
import type { Simulation } from './simulation'

/** The text of a file such as .gitignore; empty if there is none. Refuses one that Git would not read. */
export async function readRules(state: RepositoryState, path: Bytes): Promise<string> {
  const [entry] = await state.inspect([path])
  const content = entry?.kind === 'file' ? bytesOf((await state.reader.content(path))!) : ''
  if (entry && entry.kind !== 'file') throw new Refused('rejected', `${path} is not a plain file, so Git ignores it.`)
  if (content.includes('\0')) {
    throw new Refused('rejected', `${path} is in UTF-16, which Git cannot read.`, 'Save it as UTF-8 first.')
  }
  return content
}

/** Adds lines to a file that now holds `content`, with the line ends that it has. */
export function appendLines(simulation: Simulation, path: Bytes, content: string, lines: string[]): AppendCommand {
  const carriageReturn = content.includes('\r\n') ? '\r' : ''
  const endsLastLine = content === '' || content.endsWith('\n') ? [] : [carriageReturn]
  simulation.disk.set(path, { kind: 'rewrite' })
  return { appendTo: toText(path), inputLines: [...endsLastLine, ...lines.map((line) => line + carriageReturn)] }
}

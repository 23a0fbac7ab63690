import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { bufferOf } from '../../fs/buffers'
import type { Git } from '../git'

/** Whether `git apply --cached` would accept the patch with these lines. */
export async function appliesToIndex(git: Git, lines: Bytes[]): Promise<boolean> {
  const input = bufferOf(asBytes(`${lines.join('\n')}\n`))
  return (await git.attempt(['apply', '--cached', '--check', '--whitespace=nowarn', '-'], { input })).status === 0
}

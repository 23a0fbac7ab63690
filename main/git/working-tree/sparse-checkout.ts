import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { cUnquote } from '../../../shared/util/c-quote'
import { bytesOf } from '../../fs/buffers'
import type { Git } from '../git'

/** The folders of a sparse checkout in cone mode. Null if Git finds that its patterns are not those of that mode. */
export async function readSparseFolders(git: Git): Promise<Bytes[] | null> {
  const { status, stdout, stderr } = await git.attempt(['sparse-checkout', 'list'])
  if (status !== 0 || stderr.includes('disabling cone pattern matching')) return null
  const lines = bytesOf(stdout).split('\n').slice(0, -1).map(asBytes)
  return lines.map((line) => cUnquote(line) ?? line)
}

import { textOf } from '../../fs/buffers'
import type { Git } from '../git'

/** The message of a commit or a tag object. Null if the object is gone. */
export async function readMessage(git: Git, oid: string): Promise<string | null> {
  const { status, stdout } = await git.attempt(['cat-file', '-p', oid])
  return status === 0 ? textOf(stdout).replace(/^[^]*?\n\n/, '') : null
}

import { readFile, stat } from 'node:fs/promises'
import { homedir } from 'node:os'
import { resolve } from 'node:path'
import type { Git } from '../git'

const MAX_BYTES = 2 ** 20

/** The file that `diff.orderFile` names. Null if it is missing, or is not a plain file of a likely size. */
export async function readOrderFile({ folder }: Git, name: string): Promise<Uint8Array | null> {
  const path = resolve(
    folder,
    name.replace(/^~(?=\/)/, () => process.env.HOME || homedir()),
  )
  const stats = await stat(path).catch(() => null)
  return stats?.isFile() && stats.size <= MAX_BYTES ? readFile(path).catch(() => null) : null
}

import type { Git } from '../git'

/** The contents of blobs that exist, in one call. */
export async function readBlobs(git: Git, oids: string[]): Promise<Buffer[]> {
  const output = await git.output(['cat-file', '--batch=%(objectsize)'], { input: `${oids.join('\n')}\n` })
  let at = 0
  return oids.map(() => {
    const start = output.indexOf('\n', at) + 1
    const header = output.toString('latin1', at, start - 1)
    if (!/^\d+$/.test(header)) throw new Error(`Git cannot read an object: ${header}.`)
    at = start + Number(header) + 1
    // A view would take the whole output along to the other process.
    return oids.length > 1 ? Buffer.copyBytesFrom(output, start, Number(header)) : output.subarray(start, at - 1)
  })
}

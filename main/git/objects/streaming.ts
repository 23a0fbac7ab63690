// Moves objects between Git and files. With the installed Git, they never pass through our memory.
import { readSync } from 'node:fs'
import { mkdir, open, readFile, readdir, type FileHandle } from 'node:fs/promises'
import { join } from 'node:path'
import { quoteAlternate } from '../../../shared/util/c-quote'
import { ProblemError } from '../../../shared/util/problem'
import { mapInTurns } from '../../fs/in-turns'
import { activeBackend } from '../backend'
import { Git } from '../git'
import { OFFLINE } from '../refs/rev-parse'
import { readBlob } from './cat-file'

/** By default Git keeps gigabytes of a pack mapped, and loads a blob of up to 512 MB whole. */
const LOW_MEMORY = ['packedGitWindowSize=16m', 'packedGitLimit=64m', 'bigFileThreshold=32m'].flatMap((setting) => [
  '-c',
  `core.${setting}`,
])
const MAX_HEADER_BYTES = 32

/** Reads each object as it is stored: none is fetched, and none is swapped for its `git replace`. */
export const AS_STORED = { env: { ...OFFLINE.env, GIT_NO_REPLACE_OBJECTS: '1' } }

export const oneALine = (oids: readonly string[]): string => oids.map((oid) => `${oid}\n`).join('')

/** A Git that also reads the objects in another folder. It fetches none, since a stored id may be anyone's. */
export const withObjectsFrom = (git: Git, objectsFolder: string): Git =>
  new Git(git.folder, { ...git.env, ...AS_STORED.env, GIT_ALTERNATE_OBJECT_DIRECTORIES: quoteAlternate(objectsFolder) })

/** Writes a pack that holds just these objects. `--window=0` skips the search for new deltas, which is quicker. */
export async function writePack(git: Git, oids: readonly string[], file: FileHandle): Promise<void> {
  const args = [...LOW_MEMORY, 'pack-objects', '--quiet', '--stdout', '--window=0']
  const outputFile = activeBackend() === 'git' ? file.fd : undefined
  await file.writeFile(await git.output(args, { input: oneALine(oids), outputFile }))
}

/** Writes the `.idx` file beside a pack, with which Git can read it in place. The built-in backend cannot. */
export async function indexPack(git: Git, path: string): Promise<void> {
  if (activeBackend() === 'git')
    await git.output([...LOW_MEMORY, '-c', 'pack.writeReverseIndex=false', 'index-pack', path])
}

/** Stores the objects of a pack in the repository. */
export async function addPack(git: Git, path: string): Promise<void> {
  if (activeBackend() === 'embedded')
    return void (await git.output(['unpack-objects', '-q'], { input: await readFile(path) }))
  const file = await open(path)
  await git.output([...LOW_MEMORY, 'index-pack', '--stdin'], { inputFile: file.fd }).finally(() => file.close())
}

export interface FileRange {
  offset: number
  size: number
}

/** Writes the blobs, which must exist, into an empty file, and returns where each of them is. */
export async function writeBlobs(git: Git, oids: readonly string[], file: FileHandle): Promise<FileRange[]> {
  if (activeBackend() === 'git')
    await git.output([...LOW_MEMORY, 'cat-file', '--batch=%(objectsize)'], {
      env: { GIT_NO_REPLACE_OBJECTS: '1' },
      input: oneALine(oids),
      outputFile: file.fd,
    })
  else {
    for (const oid of oids) {
      const blob = await readBlob(git, oid)
      await file.writeFile(Buffer.concat([Buffer.from(`${blob.length}\n`), blob, Buffer.from('\n')]))
    }
  }
  const header = Buffer.alloc(MAX_HEADER_BYTES)
  let position = 0
  return mapInTurns(oids, (oid) => {
    const length = readSync(file.fd, header, 0, header.length, position)
    const size = /^\d+(?=\n)/.exec(header.toString('latin1', 0, length))?.[0]
    if (size === undefined) throw new ProblemError(`The object ${oid} is damaged, so nothing was changed.`)
    const offset = position + size.length + 1
    position = offset + Number(size) + 1
    return { offset, size: Number(size) }
  })
}

const IMPORT_SETTINGS = [
  'pack.compression=1',
  'fastimport.unpackLimit=0',
  'pack.indexVersion=2',
  'pack.packSizeLimit=0',
  'core.fsync=pack,pack-metadata',
]

/** Makes one pack of these blobs in an empty folder, and leaves the repository alone. Returns its path without `.pack`. */
export async function packBlobs(git: Git, contents: readonly Buffer[], folder: string): Promise<string> {
  await mkdir(join(folder, 'pack'))
  const input = Buffer.allocUnsafe(contents.reduce((sum, { length }) => sum + length + MAX_HEADER_BYTES, 0))
  let end = 0
  for (const content of contents) {
    end += input.write(`blob\ndata ${content.length}\n`, end, 'latin1')
    end += content.copy(input, end)
  }
  // Without the padding, glibc returns the compressor's memory to the system after each blob.
  const env = { GIT_OBJECT_DIRECTORY: folder, GIT_ALTERNATE_OBJECT_DIRECTORIES: '', MALLOC_TOP_PAD_: '4194304' }
  const args = [...IMPORT_SETTINGS.flatMap((setting) => ['-c', setting]), 'fast-import', '--quiet', '--depth=0']
  await git.output(args, { env, input: input.subarray(0, end) })
  const name = (await readdir(join(folder, 'pack'))).find((name) => name.endsWith('.pack'))!
  return join(folder, 'pack', name.slice(0, -'.pack'.length))
}

// Objects are read, written, packed and indexed by isomorphic-git, as raw bytes: its parsed forms are UTF-8 only.
import { createHash, randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { dirname, resolve } from 'node:path'
import { deflateSync, inflateSync } from 'node:zlib'
import {
  indexPack,
  packObjects,
  readObject,
  writeObject,
  type GitProgressEvent,
  type PromiseFsClient,
} from 'isomorphic-git'
import { asBytes, toBytes } from '../../../shared/util/bytes'
import { cUnquote } from '../../../shared/util/c-quote'
import { bytesOf } from '../../fs/buffers'
import { Failure, type Call } from '../call'
import { packCache } from './cache'
import { exists, listFolder, makeFolder, native, readBytes, removeAll } from '../../fs/sync'
import { renameSync } from '../../fs/rename'

export type ObjectType = 'blob' | 'tree' | 'commit' | 'tag'

export interface GitObject {
  type: ObjectType
  content: Buffer
}

export const NO_OID = '0'.repeat(40)
export const EMPTY_TREE = '4b825dc642cb6eb9a060e54bf8d69288fbee4904'

/**
 * isomorphic-git sees every repository at this one path, so that a rehearsal finds the real one's packs in the cache.
 */
const VIEW = '/repository'
const inView = (path: string) => path.slice(`${VIEW}/objects/`.length)

const headerOf = (type: ObjectType, content: Buffer) => Buffer.from(`${type} ${content.length}\0`)

export const hashObject = (type: ObjectType, content: Buffer): string =>
  createHash('sha1').update(headerOf(type, content)).update(content).digest('hex')

/** Unquotes the path of an alternate. Where Pathlight quoted it, the quoting is JSON's. */
const unquoted = (path: string) => cUnquote(asBytes(path)) ?? path

function withAlternates(folders: string[]): string[] {
  const all = new Set(folders)
  for (const folder of all) {
    const lines = readBytes(`${folder}/info/alternates`)?.split('\n') ?? []
    for (const line of lines) if (/^[^#]/.test(line)) all.add(resolve(folder, unquoted(line)))
  }
  return [...all]
}

function writeAtomically(path: string, data: Uint8Array, flush = false): void {
  const temporary = native(`${dirname(path)}/tmp_obj_${randomUUID()}`)
  makeFolder(dirname(path))
  try {
    fs.writeFileSync(temporary, data, { mode: 0o444, flush })
    renameSync(temporary, native(path))
  } finally {
    fs.rmSync(temporary, { force: true })
  }
}

const missing = () => Promise.reject(Object.assign(new Error('No such file'), { code: 'ENOENT' }))

function fileSystem(methods: Record<string, (path: string, data: Uint8Array) => unknown>): PromiseFsClient {
  const names = ['readFile', 'writeFile', 'unlink', 'readdir', 'mkdir', 'rmdir', 'stat', 'lstat', 'readlink', 'symlink']
  const method = (name: string) => async (path: string, data: Uint8Array) =>
    (await methods[name]?.(path ?? '', data)) ?? missing()
  return { promises: Object.fromEntries(names.map((name) => [name, method(name)])) } as unknown as PromiseFsClient
}

export class Objects {
  /** The object folders. New objects go into the first; the others are alternates. */
  private readonly folders: string[]
  private packs: string[] | null = null
  private readonly view: { fs: PromiseFsClient; gitdir: string }

  constructor(
    private readonly call: Call,
    folder: string,
  ) {
    const borrowed = call.variable('GIT_ALTERNATE_OBJECT_DIRECTORIES')
    this.folders = withAlternates([folder, ...(borrowed ? [unquoted(borrowed)] : [])])
    const view = fileSystem({
      stat: (path) => (path === VIEW ? { isDirectory: () => true } : null),
      readdir: () => [...this.packIndexes()],
      readFile: (path) => {
        const found = path.startsWith(VIEW) && this.find(inView(path))
        return found ? fs.readFileSync(native(found)) : null
      },
      writeFile: (path, data) => (writeAtomically(`${folder}/${inView(path)}`, data), true),
    })
    this.view = { fs: view, gitdir: VIEW }
  }

  async tryRead(oid: string): Promise<GitObject | null> {
    if (oid === EMPTY_TREE) return { type: 'tree', content: Buffer.alloc(0) }
    try {
      const found = await readObject({ ...this.view, oid, format: 'deflated', cache: packCache() })
      const data = found.object as Uint8Array
      if (found.format !== 'deflated')
        return { type: found.type as ObjectType, content: Buffer.from(data.buffer, data.byteOffset, data.length) }
      const wrapped = inflateSync(data)
      if (createHash('sha1').update(wrapped).digest('hex') !== oid) throw new Error('its content has another id')
      const type = bytesOf(wrapped.subarray(0, wrapped.indexOf(' '))) as ObjectType
      return { type, content: wrapped.subarray(wrapped.indexOf(0) + 1) }
    } catch (error) {
      if ((error as { code?: string }).code === 'NotFoundError') return null
      throw new Failure(`the object ${oid} cannot be read: ${toBytes((error as Error).message)}`)
    }
  }

  async read(oid: string, type?: ObjectType): Promise<Buffer> {
    const object = await this.tryRead(oid)
    if (!object) throw new Failure(`the object ${oid} is missing`)
    if (type && object.type !== type) throw new Failure(`${oid} is a ${object.type}, not a ${type}`)
    return object.content
  }

  async has(oid: string): Promise<boolean> {
    if (this.find(`${oid.slice(0, 2)}/${oid.slice(2)}`)) return true
    return oid !== EMPTY_TREE && this.packIndexes().length > 0 && (await this.tryRead(oid)) !== null
  }

  async write(type: ObjectType, content: Buffer): Promise<string> {
    this.call.beforeWrite()
    const oid = hashObject(type, content)
    if (await this.has(oid)) return oid
    const object = deflateSync(Buffer.concat([headerOf(type, content), content]), { level: 1 })
    return writeObject({ ...this.view, format: 'deflated', oid, object })
  }

  /** The ids that start with these four or more digits. */
  startingWith(prefix: string): string[] {
    const found = new Set<string>()
    for (const folder of this.folders) {
      for (const { name } of listFolder(`${folder}/${prefix.slice(0, 2)}`)) found.add(prefix.slice(0, 2) + name)
    }
    for (const name of this.packIndexes()) {
      const index = fs.readFileSync(native(this.find(`pack/${name}`)!))
      const countUpTo = (byte: number) => (byte < 0 ? 0 : index.readUInt32BE(8 + 4 * byte))
      const first = parseInt(prefix.slice(0, 2), 16)
      for (let at = countUpTo(first - 1); at < countUpTo(first); at++)
        found.add(index.toString('hex', 1032 + 20 * at, 1052 + 20 * at))
    }
    return [...found].filter((oid) => oid.length === 40 && oid.startsWith(prefix))
  }

  async pack(oids: string[]): Promise<Buffer> {
    return Buffer.from((await packObjects({ ...this.view, oids, cache: packCache() })).packfile!)
  }

  /** The pack is checked and indexed in memory, so one that is cut short leaves nothing behind. */
  async addPack(pack: Buffer, showsProgress = false): Promise<string[]> {
    this.call.beforeWrite()
    const checksum = createHash('sha1').update(pack.subarray(0, -20)).digest()
    if (!checksum.equals(pack.subarray(-20))) throw new Failure('early EOF: the pack is incomplete or damaged')
    const count = pack.readUInt32BE(8)
    const name = `pack/pack-${checksum.toString('hex')}`
    if (count === 0 || this.find(`${name}.idx`)) return []
    let index: Uint8Array | undefined
    const memory = fileSystem({
      readFile: (path) => (path.endsWith('.pack') ? pack : null),
      readdir: () => [],
      writeFile: (_, data) => (index = data),
    })
    const onProgress = ({ phase, loaded, total }: GitProgressEvent) => {
      if (showsProgress) this.call.warn(`${phase}: ${Math.floor((100 * loaded) / total)}% (${loaded}/${total})\r`)
      return this.call.yieldIfDue()
    }
    const { oids } = await indexPack({ fs: memory, dir: VIEW, gitdir: VIEW, filepath: 'new.pack', onProgress })
    if (oids.length !== count) throw new Failure(`${count - oids.length} objects of the pack cannot be unpacked`)
    const path = `${this.folders[0]}/${name}`
    try {
      writeAtomically(`${path}.pack`, pack, true)
      writeAtomically(`${path}.idx`, index!, true)
    } catch (error) {
      removeAll(`${path}.pack`)
      throw error
    }
    this.packs = null
    return oids
  }

  private find(path: string): string | undefined {
    return this.folders.map((folder) => `${folder}/${path}`).find(exists)
  }

  private packIndexes(): string[] {
    return (this.packs ??= this.folders
      .flatMap((folder) => listFolder(`${folder}/pack`).map(({ name }) => name))
      .filter((name) => name.endsWith('.idx')))
  }
}

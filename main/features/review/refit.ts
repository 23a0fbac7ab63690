// Saving a patch can silently change its line ends or its encoding. The files that it applies to show what they were.
import { createHash } from 'node:crypto'
import { asBytes, hasStrayBytes, toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { cQuote } from '../../../shared/util/c-quote'
import { isSubmodule } from '../../../shared/model/entry'
import { parsePatch } from '../../../shared/diff/parse'
import type { Mail, PatchFile } from '../../../shared/features/review/mail'
import { bufferOf, bytesOf } from '../../fs/buffers'
import type { RepositoryState } from '../../state/state'
import { decodeCharset } from './intake/mime'

const isLegacy = ({ body, isBinary }: PatchFile) => !isBinary && /[\x80-\xff]/.test(body) && hasStrayBytes(toText(body))

/** Applies the patch to `content`. Null unless each hunk fits at exactly the line that it names. */
function applyExactly(content: string, { body }: PatchFile): string | null {
  const old = content.split(/(?<=\n)/)
  const { hunks, lines } = parsePatch(body)
  let [result, at] = ['', 0]
  for (const hunk of hunks) {
    result += old.slice(at, hunk.oldOffset).join('')
    at = hunk.oldOffset
    for (const { kind, content, terminated } of lines.slice(hunk.lines.from, hunk.lines.to)) {
      const line = content + (terminated ? '\n' : '')
      if (kind !== 'added' && old[at++] !== line) return null
      if (kind !== 'removed') result += line
    }
  }
  return result + old.slice(at).join('')
}

/** The id of a blob with this content, if it starts as `abbreviated` does. */
function idStartingWith(abbreviated: string, content: string): string | undefined {
  const idBy = (algorithm: string) =>
    createHash(algorithm).update(`blob ${content.length}\0`).update(bufferOf(content)).digest('hex')
  return ['sha1', 'sha256'].map(idBy).find((id) => id.startsWith(abbreviated))
}

/** Whether applying the patch gives the blob that its `index` line names, which proves that the patch is right. */
function makesNamedBlob(content: string, file: PatchFile): boolean {
  const [named, result] = [/^index \w+\.\.(\w+)/m.exec(file.header)?.[1], applyExactly(content, file)]
  return named !== undefined && result !== null && idStartingWith(named, result) !== undefined
}

/** As from `format-patch -D`, or for a binary file without `--binary`. */
const deletesUnseen = ({ change, body, header }: PatchFile) =>
  change === 'delete' && (body === '' || body.startsWith('Binary files ')) && /^index /m.test(header)

/** Git deletes a file without seeing its lines only if the patch names the blob in full, as for a binary file. */
async function withWholeId(state: RepositoryState, file: PatchFile, content: string): Promise<PatchFile> {
  const named = /^index (\w+)/m.exec(file.header)![1]!
  const id = idStartingWith(named, content) ?? (await state.reader.resolve(named, 'blob'))
  if (!id) return file
  const header = asBytes(file.header.replace(/^index \S+/m, `index ${id}..${'0'.repeat(id.length)}`))
  return { ...file, header, body: asBytes(`Binary files ${cQuote(asBytes(`a/${file.path}`))} and /dev/null differ\n`) }
}

function withReturns({ body, ...file }: PatchFile, hasReturn: (line: string) => boolean): PatchFile {
  const lines = body.split('\n')
  const restored = lines.map((line, at) =>
    /^[ +-]/.test(line) && !lines[at + 1]?.startsWith('\\') && hasReturn(line) ? `${line}\r` : line,
  )
  return { ...file, body: asBytes(restored.join('\n')) }
}

function withItsLineEnds(file: PatchFile, content: string): PatchFile {
  if (file.isBinary || file.body.includes('\r\n')) return file
  const crlf = withReturns(file, () => true)
  if (makesNamedBlob(content, crlf)) return crlf
  const lines = content.split('\n').slice(0, -1)
  const known = new Set(lines)
  const isMostlyCrlf = lines.filter((line) => line.endsWith('\r')).length * 2 > lines.length
  return withReturns(file, (line) => {
    const [withIt, without] = [known.has(`${line.slice(1)}\r`), known.has(line.slice(1))]
    return line[0] === '+' || withIt === without ? isMostlyCrlf : withIt
  })
}

function refitFile(given: PatchFile, content: string, cameWithCrlf: boolean): PatchFile {
  const fit = (file: PatchFile) => (cameWithCrlf ? withItsLineEnds(file, content) : file)
  const file = fit(given)
  if (!isLegacy(given)) return file
  const utf8 = fit({ ...given, body: toBytes(decodeCharset(given.body)) })
  const findsItsLines = ({ body }: PatchFile) =>
    parsePatch(body).lines.every((line) => line.kind === 'added' || content.includes(line.content))
  return makesNamedBlob(content, utf8) || (findsItsLines(utf8) && !findsItsLines(file)) ? utf8 : file
}

/** The files of each patch, with the line ends and the encoding that they need on top of `base`. */
export async function refit(
  state: RepositoryState,
  base: string | null,
  patches: readonly Mail[],
): Promise<PatchFile[][]> {
  const mayBeAltered = ({ cameWithCrlf, files }: Mail) => cameWithCrlf || files.some(isLegacy)
  const pathsToCheck = new Set(patches.filter(mayBeAltered).flatMap(({ files }) => files.map(({ path }) => path)))
  for (const { files } of patches) for (const { path } of files.filter(deletesUnseen)) pathsToCheck.add(path)
  /** The content of each file after the patches so far, where known. */
  const contents = new Map<Bytes, string>()
  const contentOf = async (path: Bytes) => {
    const entry = contents.has(path) ? null : (await state.tree(base)).entry(path)
    return contents.get(path) ?? (entry && !isSubmodule(entry) ? bytesOf(await state.reader.blobOf(entry.oid)) : '')
  }
  const refitted: PatchFile[][] = []
  for (const { files, cameWithCrlf } of patches) {
    const own = [...files]
    for (const [at, file] of files.entries()) {
      if (deletesUnseen(file)) own[at] = await withWholeId(state, file, await contentOf(file.path))
      if (!pathsToCheck.has(file.path) || file.isBinary || deletesUnseen(file)) continue
      const content = file.change === 'add' ? '' : await contentOf(file.oldPath ?? file.path)
      own[at] = refitFile(file, content, cameWithCrlf)
      contents.set(file.path, applyExactly(content, own[at]) ?? content)
    }
    refitted.push(own)
  }
  return refitted
}

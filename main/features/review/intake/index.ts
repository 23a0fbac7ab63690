import { promisify } from 'node:util'
import { basename, dirname } from 'node:path'
import { gunzip } from 'node:zlib'
import { asBytes, toBytes, visible, type Bytes } from '../../../../shared/util/bytes'
import type { PatchSource } from '../../../../shared/ipc/review'
import { ProblemError } from '../../../../shared/util/problem'
import type { Mail } from '../../../../shared/features/review/mail'
import type { PathHints } from '../../../../shared/features/review/diff-header'
import { reversed } from '../../../../shared/features/review/split-diff'
import { decodeText } from '../../../../shared/util/saved-text'
import { messageOf } from '../../../../shared/util/wording'
import { bufferOf, bytesOf } from '../../../fs/buffers'
import type { Reader } from '../../../engine/reads'
import type { RepositoryState } from '../../../state/state'
import { holdsDiff } from './body'
import type { PatchInput } from './files'
import { startsWithDep3 } from './formats/described'
import { withoutGraph } from './formats/git-log'
import { unwrapPasted } from './formats/pasted'
import { LIMITS, TooLarge, requireSmallMail } from './limits'
import { splitMailbox } from './mailbox'
import { patchesIn } from './not-mail'
import { asSeries, type Origin } from './parts'
import { mailsIn } from './to-mail'

interface Intake {
  mails: Mail[]
  /** What could not be read at all. A damaged patch is among the mails, and carries its own report. */
  problems: string[]
}

interface Options extends Omit<Origin, 'source'> {
  /** Whether the inbox has the mail with this id. */
  isKnown?: (id: string) => boolean
}

const OVER_LIMIT = Symbol('the limit was reached')

async function unpacked({ content }: PatchInput, room: number): Promise<Bytes | typeof OVER_LIMIT> {
  if (content[0] !== 0x1f || content[1] !== 0x8b) return bytesOf(content)
  try {
    return bytesOf(await promisify(gunzip)(content, { maxOutputLength: Math.max(1, room) }))
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return OVER_LIMIT
    throw new Error(`its gzip data is damaged (${messageOf(error)})`, { cause: error })
  }
}

/**
 * Undoes what tools do to every line: a terminal's colour codes, an old Mac's line ends, and an editor's trailing
 * spaces.
 */
function withoutLineArtifacts(content: Bytes): Bytes {
  let text: string = content.includes('\n') ? content : content.replaceAll('\r', '\n')
  // Unless the diff itself is coloured, strip only the first line: colour codes further down are a file's content.
  const coloured = /^(?:[| ]|\x1b\[[\d;]*m){0,200}\x1b\[[\d;]*m(diff -|--- )/m.test(text.slice(0, LIMITS.mailBytes))
    ? /.*/s
    : /.*/
  text = text.replace(coloured, (part) => part.replace(/\x1b\[[\d;]*m/g, ''))
  const padding = (/^diff --git .*[^ \r\n]( {1,500})\r?$/m.exec(text) ??
    /^\+\+\+ .*[^ \r\n]( {1,500})\r?\n@@ .*\1\r?$/m.exec(text))?.[1]
  return asBytes(padding ? text.replace(new RegExp(` {${padding.length}}(?=\r?(\n|$))`, 'g'), '') : text)
}

function whyNoPatch(text: string): string {
  if (text.trim() === '') return 'it is empty'
  if (/^\*{15}.*\r?\n\*\*\* \d/m.test(text)) return 'it is a context diff, which Git cannot apply. Make it with diff -u'
  return /^diff --(cc|combined) /m.test(text)
    ? 'it is the diff of a merge, which cannot be applied'
    : 'it holds neither mail nor a diff'
}

/** `room` is the number of mails that the import may still take. */
async function readInput(content: Bytes, origin: Origin, room: number, problems: string[]) {
  const tooMany = () => new TooLarge(`${visible(origin.source)} holds too many mails.`)
  const found = { mails: [] as Mail[], suggestions: [] as Mail[] }
  let raws = startsWithDep3(content) ? [] : splitMailbox(content)
  if (raws.length === 0) {
    if (holdsDiff(content) || content.length <= LIMITS.mailBytes) requireSmallMail(content)
    else throw new Error(whyNoPatch(content))
    const { text, prose } = unwrapPasted(withoutGraph(content.split('\n')).join('\n'))
    raws = text === content || startsWithDep3(text) ? [] : splitMailbox(asBytes(text))
    if (raws.length === 0 && !holdsDiff(text)) throw new Error(whyNoPatch(text))
    if (raws.length === 0) found.mails = patchesIn(text, origin, prose)
  }
  if (raws.length + found.mails.length > room) throw tooMany()
  for (const raw of raws) {
    try {
      requireSmallMail(raw.text)
      const { mails, suggestions } = await mailsIn(raw, origin)
      found.mails.push(...mails)
      found.suggestions.push(...suggestions)
    } catch (error) {
      problems.push(`${visible(origin.source)}, line ${raw.line}: this mail was left out, since ${messageOf(error)}.`)
    }
    if (found.mails.length > room) throw tooMany()
  }
  return found
}

function takenBack(patch: Mail): Mail {
  const files = patch.files.flatMap((file) => reversed(file) ?? [])
  if (files.length === patch.files.length) return { ...patch, files }
  return {
    ...patch,
    files: [],
    damage: `${visible(patch.source)}: -R is not possible for a rename, a mode or a binary file.`,
  }
}

/** Removes duplicate mails. An intact copy wins over a damaged one. */
export function withoutDuplicates(mails: readonly Mail[]): Mail[] {
  const byKey = new Map<string, Mail>()
  for (const mail of mails)
    if (!byKey.has(mail.key) || (byKey.get(mail.key)!.damage && !mail.damage)) byKey.set(mail.key, mail)
  return [...byKey.values()]
}

async function readInputs(inputs: PatchInput[], options: Options, problems: string[] = []): Promise<Intake> {
  const { isKnown = () => false, ...reading } = options
  const [mails, suggestions]: [Mail[], Mail[]] = [[], []]
  /** The patches of each series file. */
  const lists = new Map<string, Mail[]>()
  let [room, count] = [LIMITS.bytes, 0]
  for (const input of inputs) {
    const { name, listed } = input
    try {
      const content = await unpacked(input, room)
      if (content === OVER_LIMIT || (room -= content.length) < 0) throw new TooLarge(`${visible(name)} is too large.`)
      // Detecting UTF-16 by its NULs takes a pass over all the content, so skip that for a large mailbox.
      const text = withoutLineArtifacts(decodeText(content, { mayHoldNuls: content.length > LIMITS.mailBytes }))
      // quilt passes over a patch that is still empty.
      if (listed && text.trim() === '') continue
      const found = await readInput(
        text,
        { ...reading, source: name, strip: listed?.strip },
        LIMITS.mails - count,
        problems,
      )
      count += found.mails.length
      if (!listed) {
        mails.push(...found.mails)
        suggestions.push(...found.suggestions)
        continue
      }
      const list = lists.get(listed.seriesFile) ?? []
      lists.set(listed.seriesFile, list)
      for (const patch of [...found.mails, ...found.suggestions].filter(({ kind }) => kind === 'patch'))
        list.push({ ...(listed.isReversed ? takenBack(patch) : patch), base: listed.base })
    } catch (error) {
      if (error instanceof TooLarge) throw error
      if (!input.isIncidental) problems.push(`Cannot read ${visible(name)}: ${messageOf(error).replace(/\.$/, '')}.`)
    }
  }
  for (const [file, patches] of lists) {
    const seriesTitle = `${basename(dirname(dirname(file)))}/${basename(dirname(file))}`
    // The patches' own dates would not tell which of two imports is the newer.
    const time = Math.floor(Date.now() / 1000)
    mails.push(...asSeries(patches, file).map((patch) => ({ ...patch, seriesTitle, time })))
  }
  const hasNothingElse = mails.every(({ kind, references }) => kind === 'reply' && !references.some(isKnown))
  return { problems, mails: withoutDuplicates(hasNothingElse ? [...mails, ...suggestions] : mails) }
}

export const readContent = (name: string, content: Bytes, options: Options = {}): Promise<Intake> =>
  readInputs([{ name, content: bufferOf(content), isIncidental: false }], options)

async function readRange(reader: Reader, typed: string): Promise<Intake> {
  const range = typed.includes('..') ? typed : `HEAD..${typed}`
  const exported = await reader.rangeAsMail(range, LIMITS.bytes)
  if (exported === null) throw new TooLarge(`${visible(typed)} is too large.`)
  const { mails, problems } = await readInputs([{ name: typed, content: exported.mailbox, isIncidental: true }], {
    isVerbatim: true,
  })
  if (mails.length === 0) {
    throw new ProblemError(
      `${visible(range)} holds no commits with changes.`,
      'Name a branch that HEAD does not contain, or a range such as main..topic.',
    )
  }
  return { problems, mails: mails.map((mail) => ({ ...mail, seriesTitle: typed, base: exported.base })) }
}

/** Reads the mails from a source. Throws `TooLarge`, and returns none of them, if they exceed the limits. */
export async function readPatches(
  { reader, table }: RepositoryState,
  source: PatchSource,
  isKnown?: Options['isKnown'],
): Promise<Intake> {
  const exists: PathHints['exists'] = (path) => table.has(path) || table.hasBelow(path)
  if (source.kind === 'range') return readRange(reader, source.range.trim())
  if (source.kind === 'text') return readContent('Pasted text', toBytes(source.text), { exists, isKnown })
  const { inputs, problems, isTooLarge } = await reader.patchFiles(source.paths)
  if (isTooLarge) throw new TooLarge('These files are too large, or too many.')
  return readInputs(inputs, { exists, isKnown }, problems)
}

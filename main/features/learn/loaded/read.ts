import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { lenientDecoder } from '../../../../shared/diff/encodings'
import { visible } from '../../../../shared/util/bytes'
import { ProblemError } from '../../../../shared/util/problem'
import { decodeText } from '../../../../shared/util/saved-text'
import { formatSize, messageOf } from '../../../../shared/util/wording'
import { readInputFile } from '../../../fs/input'
import { lessonFileSchema, type LessonFile } from './schema'

const MAX_BYTES = 1024 * 1024

const pathText = (keys: PropertyKey[]) =>
  keys.map((key) => (typeof key === 'number' ? key + 1 : String(key))).join(' > ')

/** Reads a lesson in YAML or JSON. An error names the line, and what is wrong there. */
export async function readLessonFile(path: string): Promise<LessonFile> {
  const refuse = (reason: string) => new ProblemError(`${visible(basename(path))} cannot be loaded. ${visible(reason)}`)
  const stats = await stat(path).catch(() => null)
  if (stats && (!stats.isFile() || stats.size > MAX_BYTES))
    throw refuse(`A lesson is a file of up to ${formatSize(MAX_BYTES)}.`)
  const [{ LineCounter, isNode, parseDocument }, content] = await Promise.all([
    import('./libraries'),
    readInputFile(path),
  ])
  const lineCounter = new LineCounter()
  const text = lenientDecoder()(decodeText(content)).replace(/\r\n?/g, '\n')
  const document = parseDocument(text, { lineCounter, prettyErrors: false })
  const [error] = document.errors
  if (error) throw refuse(`Line ${lineCounter.linePos(error.pos[0]).line}: ${error.message}.`)

  let parsed
  try {
    parsed = lessonFileSchema.safeParse(document.toJS(), {
      error: ({ input }) => (input === undefined ? 'It is missing.' : undefined),
    })
  } catch (error) {
    // Aliases can refer to themselves, or multiply without end.
    throw refuse(messageOf(error))
  }
  if (parsed.success) return parsed.data
  const [issue] = parsed.error.issues
  if (issue!.path.length === 0 && issue!.code === 'invalid_type')
    throw refuse('It is no lesson: one starts with "format: 1".')
  const nodes = issue!.path.map((_, at) => document.getIn(issue!.path.slice(0, at + 1), true))
  const { line } = lineCounter.linePos(nodes.findLast(isNode)?.range?.[0] ?? 0)
  throw refuse(`${[`Line ${line}`, pathText(issue!.path)].filter(Boolean).join(', ')}: ${issue!.message}`)
}

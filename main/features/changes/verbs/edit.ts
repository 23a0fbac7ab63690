import * as z from 'zod'
import type { Command } from '../../../../shared/command/command'
import { encodeText } from '../../../../shared/diff/encode'
import { encodingNamed } from '../../../../shared/diff/encodings'
import { linesIn } from '../../../../shared/features/conflicts/text'
import { displayPath, toText, type Bytes } from '../../../../shared/util/bytes'
import { relativeTo } from '../../../../shared/util/paths'
import { bytesSchema, pathSchema } from '../../../../shared/util/schemas'
import { formatSize } from '../../../../shared/util/wording'
import { bytesOf } from '../../../fs/buffers'
import { modeOnDisk, type DiskEntry } from '../../../fs/inspect'
import { filesInPlace } from '../../../plan/explain/flows'
import { Refused } from '../../../plan/refusal'
import { REWRITE } from '../../../plan/simulate/index-effects'
import type { Prediction, Request, VerbWithPayload } from '../../../plan/verb'
import { patchBetween } from '../../../state/diff/patch-between'
import { hasGit, rulesFor } from '../../../state/diff/rules'
import type { RepositoryState } from '../../../state/state'
import { MAX_EDITED_BYTES, digestOf } from '../editable-file'
import { applyCommand } from './apply-lines'

/** `content` is the new text as UTF-8, and `digest` comes from the query `editableFile`. */
const payload = z.object({ edit: z.object({ path: pathSchema, digest: z.string(), content: bytesSchema }).optional() })

const LONE_LF = /(?<!\r)\n/

/** `git apply` makes a new file, with the usual permissions, and passes its content through Git's conversions. */
async function canApplyExactly(state: RepositoryState, path: Bytes, entry: DiskEntry, versions: Bytes[]) {
  const [[rules], config] = await Promise.all([rulesFor(state, [path]), state.config()])
  const { filter, ident, text, eol, crlf, 'working-tree-encoding': encoding } = rules!.attributes
  const usualMode = (entry.mode & 0o100 ? 0o777 : 0o666) & ~(await state.reader.umask())
  if (filter || ident || encoding || (process.platform !== 'win32' && entry.mode !== usualMode)) return false
  const hasAutocrlf = config.flag('core.autocrlf')
  if (text === false || !(text || eol || crlf || hasAutocrlf)) return true
  // Git leaves CRLF alone if the patch has it, which it does if every line has.
  if (versions.every((each) => each.includes('\r\n') && !LONE_LF.test(each))) return hasGit(state)
  const byAutocrlf = hasAutocrlf ? (config.get('core.autocrlf') === 'input' ? 'lf' : 'crlf') : undefined
  const written = eol ?? byAutocrlf ?? config.get('core.eol') ?? 'native'
  const writesLf = written === 'lf' || (written === 'native' && process.platform !== 'win32')
  return writesLf && versions.every((each) => !each.includes('\r\n'))
}

/** A patch shows what changes, and is short however long the file. Where it would not be exact, the file is written. */
async function commandFor({ state, place }: Request, path: Bytes, entry: DiskEntry, before: Bytes, after: Bytes) {
  const mode = modeOnDisk(entry)
  const patch =
    path.startsWith(place.folder) &&
    (await canApplyExactly(state, path, entry, [before, after])) &&
    (await patchBetween(state, path, { content: before, mode }, { content: after, mode }))
  const write: Command = { writeTo: toText(relativeTo(place.folder, path)), inputLines: linesIn(toText(after)) }
  return patch ? applyCommand(patch, false) : write
}

async function predict(request: Request<'edit'>): Promise<Prediction> {
  const { state, action, simulation } = request
  if (!action.edit) throw new Refused('incomplete', 'No file is edited.')
  const { path, digest, content } = action.edit
  if (content.length > 2 * MAX_EDITED_BYTES)
    throw new Refused('invalid', `The new text is larger than ${formatSize(2 * MAX_EDITED_BYTES)}.`)
  const [entry] = await state.inspect([path])
  const data = entry?.kind === 'file' && entry.size <= MAX_EDITED_BYTES ? await state.reader.content(path) : null
  const [before, encoding] = [data && bytesOf(data), encodingNamed(digest.split(' ')[1] ?? '')]
  if (!entry || before === null || !encoding || digestOf(before, encoding) !== digest) {
    const message = `${displayPath(path)} has changed on disk since it was loaded.`
    throw new Refused('rejected', message, 'Nothing was written. Copy your edit, and open the file again.')
  }
  const after = encodeText(toText(content), encoding)
  if (typeof after !== 'string') {
    const message = `Line ${after.line} has the character ${after.lacks}, which ${encoding} cannot hold.`
    throw new Refused('rejected', message, 'Replace it, or convert the file to UTF-8 in another editor.')
  }
  if (after === before) throw new Refused('incomplete', 'The edit would change nothing.')
  simulation.disk.set(path, REWRITE)
  // It replaces only the content that the user saw, so it destroys nothing.
  return { commands: [await commandFor(request, path, entry, before, after)], destructive: false }
}

export const edit: VerbWithPayload<'edit', typeof payload> = {
  name: 'edit',
  payload,
  typable: false,
  options: [],
  unsupported: [],
  staysInSelection: true,
  pathsIn: (action) => (action.edit ? [action.edit.path] : []),
  title: () => 'Edit',
  explain: () => 'Saves your edit to the file on disk. Nothing is staged.',
  predict,
  flows: (_, plan) => filesInPlace(plan),
}

import type { Action, Options } from '../../../../../shared/model/action'
import { displayPath, visible } from '../../../../../shared/util/bytes'
import { canBeArgument } from '../../../../../shared/command/shell'
import { note } from '../../../../../shared/pathspec/advice/advice'
import { countOf, listOf } from '../../../../../shared/util/wording'
import type { RepositoryState } from '../../../../state/state'
import { cannotPredict, gitRefuses, Refused } from '../../../../plan/refusal'
import { takeRevision } from '../../../../plan/revisions'
import { spell } from '../../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../../plan/verb'
import type { OutputFile } from '../../../../git/history/archive'
import { explainRevision } from '../../../refs/commit-named'
import { filesInPlace } from '../../../../plan/explain/flows'
import { archivedFiles } from './contents'

const LEVELS = [...'0123456789']
/**
 * Our own option, which records that the user agreed to replace the file. It is never passed to Git, which overwrites
 * without asking.
 */
const AGREED = 'agreed-to-replace'

async function checkFormat(state: RepositoryState, options: Options, output: string): Promise<void> {
  const configured = (await state.config()).keys().flatMap((key) => /^tar\.(.+)\.command$/.exec(key)?.[1] ?? [])
  const formats = ['zip', 'tar.gz', 'tgz', 'tar', ...configured]
  const format = String(options.format ?? formats.find((name) => output.slice(1).endsWith(`.${name}`)) ?? 'tar')
  if (!formats.includes(format))
    throw gitRefuses(`unknown archive format '${visible(format)}'`, `It knows ${listOf(formats, formats.length)}.`)
  if (format === 'tar' && LEVELS.some((level) => options[level]))
    throw gitRefuses('a tar file has no compression level', 'Name the file .tar.gz or .zip.')
}

async function checkOutput({ state, action, place }: Request, name: string): Promise<OutputFile> {
  const shown = visible(name)
  const file = canBeArgument(name) ? await state.reader.inspectOutput(action.folder ?? place.folder, name) : null
  if (!file) throw gitRefuses(`the folder of ${shown} does not exist`, 'Create it, or choose another.')
  if (file.found === 'folder') throw gitRefuses(`${shown} is a folder`, 'Add a file name to it.')
  if (file.found === 'other')
    throw cannotPredict(`writing to ${shown}, which is a link or a device`, 'Name a plain file.')
  if (file.isInGitFolder) throw new Refused('rejected', `${shown} is among Git's own files.`, 'Choose another folder.')
  if (!file.isWritable) throw gitRefuses(`${shown} cannot be written`, 'Choose another folder.')
  if (file.found === 'file' && file.inside === null && !action.options[AGREED]) {
    const agreed = { ...action, options: { ...action.options, [AGREED]: true } }
    throw new Refused(
      'rejected',
      `${shown} exists already. It is outside the working tree, so replacing it could not be undone.`,
      'Choose another name, or move that file away.',
    ).with({ offers: [{ label: 'Replace it', action: agreed }] })
  }
  return file
}

async function predictAsSpelled(request: Request, without: (...options: string[]) => string[]): Promise<Prediction> {
  const { state, action, place, simulation, advice } = request
  const { output } = action.options
  if (!action.operand) throw new Refused('incomplete', 'Name the revision to archive, such as HEAD.')
  if (typeof output !== 'string' || output === '')
    throw new Refused('incomplete', 'Name the file to write, such as -o project.zip.')
  const oid = await state.resolveTree(action.operand)
  if (!oid) {
    const { message, nextStep } = await explainRevision(state, action.operand)
    throw new Refused('rejected', message, nextStep)
  }
  await checkFormat(state, action.options, output)
  const { paths, leftAlone } = await archivedFiles(request, oid)
  const file = await checkOutput(request, output)

  const names = listOf(paths.slice(0, 3).map(displayPath).concat(paths.slice(3)))
  advice.push(note('side-effect', null, `The archive holds ${countOf(paths.length, 'file')}${names && `: ${names}`}.`))
  const isReplaced = file.found === 'file'
  if (file.inside !== null) {
    // The same commit always gives the same bytes, so a second export changes nothing.
    const trial = without('output').slice(1)
    const same =
      isReplaced && trial.every(canBeArgument) && (await state.reader.holdsArchive(place.folder, trial, file.path))
    simulation.disk.set(file.inside, { kind: 'rewrite', same })
  }
  const outside = `${isReplaced ? 'Replaces' : 'Writes'} ${visible(file.path)}, outside the working tree, where Undo does not reach`
  return {
    commands: [{ argv: without() }],
    recorded: { into: 'archive', paths },
    leftAlone,
    hasOtherEffects: true,
    needsReview: true,
    ...(file.inside === null && { moves: [outside], destructive: isReplaced }),
  }
}

async function predict(request: Request): Promise<Prediction> {
  const { action, picked } = request
  const without = (...names: string[]) => {
    const options = { ...action.options, ...Object.fromEntries([AGREED, ...names].map((name) => [name, false])) }
    return spell(archive, request, { options, picked, operand: action.operand }).argv
  }
  try {
    return await predictAsSpelled(request, without)
  } catch (error) {
    throw error instanceof Refused && action.options[AGREED] ? error.with({ commands: [{ argv: without() }] }) : error
  }
}

function parse(action: Action): Action {
  if (action.options[AGREED]) throw gitRefuses(`unknown option '${AGREED}'`)
  if (action.options.output === undefined) throw cannotPredict('an archive that is printed')
  return takeRevision(action)
}

export const archive: Verb<'archive'> = {
  name: 'archive',
  options: [
    { name: 'format', value: 'format', help: 'zip, tar or tar.gz; otherwise told by the file name' },
    { name: 'prefix', value: 'folder/', help: 'Put this before each path' },
    { name: 'worktree-attributes', help: 'Follow the .gitattributes files on disk' },
    { name: 'verbose', short: 'v' },
    ...LEVELS.map((name) => ({ name, group: 'level' })),
    { name: 'output', short: 'o', preferShort: true, value: 'file', help: 'The file to write' },
    { name: AGREED },
  ],
  unsupported: ['list', 'l', 'remote', 'exec', 'add-file', 'add-virtual-file', 'mtime'],
  argumentsOnly: true,
  startsInFolder: true,
  operand: { label: 'Revision', placeholder: 'HEAD' },
  parse,
  help: {
    text: 'Packs the files of a commit into one zip or tar file, without history.',
    roles: ['revision', 'pathspec'],
    options: {
      format: 'The kind of archive. Without it, the file name decides.',
      prefix: 'Puts this before each path in the archive.',
      'worktree-attributes': 'Also follows the .gitattributes files on disk.',
      output: 'The file to write.',
      'agreed-to-replace': 'Your consent to replace the file. Pathlight keeps it, and Git never sees it.',
      ...Object.fromEntries(
        LEVELS.map((level) => [level, `Compresses at level ${level}, where 0 is not at all and 9 is the most.`]),
      ),
    },
  },
  title: () => 'Export archive',
  explain: ({ operand = 'a revision' }) =>
    `Packs the files of ${visible(operand)} into one file, without their history and without those marked export-ignore.`,
  predict,
  flows: (_, plan) => filesInPlace(plan),
}

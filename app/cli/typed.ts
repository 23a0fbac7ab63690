// `preview` and `run`: a Git command in the words after them, or commands in the text of --line.
import { readInputStream } from '../../main/fs/input'
import { inputIsTerminal, standardInput } from '../../main/fs/standard-input'
import type { Refusal } from '../../shared/model/plan'
import { refusalInGitFolder } from './in-git-folder'
import { warnIfInterrupted } from './interruptions'
import { openRepository, refuseOtherRedirections } from './open-repository'
import { print } from './output'
import { reportPreview, runAndReport, type Preview } from './plan'
import { readAndReport } from './read'
import { needsConsent, type TypedArguments } from './typed-arguments'

const refused = (refusal: Refusal): Preview => ({
  commands: [],
  certainty: 'exact',
  noPreview: null,
  opensEditor: false,
  isInteractive: false,
  changes: [],
  moves: [],
  conflicts: [],
  offers: [],
  advice: [],
  refusal,
  fingerprint: '',
})

/** Without a terminal, an editor is opened only if the caller has named one for Git. */
function editorFor({ opensEditor }: Preview, hasTerminal: boolean) {
  if (hasTerminal) return 'terminal'
  const { GIT_EDITOR } = process.env
  if (opensEditor && !GIT_EDITOR)
    print("note: There is no terminal for an editor, so Git's text is taken as it is.\n", 'stderr')
  return GIT_EDITOR ? { command: GIT_EDITOR } : undefined
}

export async function previewOrRun(subcommand: 'preview' | 'run', { values, typed }: TypedArguments): Promise<number> {
  const { json } = values
  const repository = await openRepository(values, typeof typed === 'string' ? typed.split(/[\s'"]+/) : typed)
  refuseOtherRedirections(repository.location)
  const hasTerminal = !json && inputIsTerminal() && process.stdout.isTTY
  const parsed = await repository.engine.parse(
    typed,
    () => readInputStream(standardInput(), 'standard input'),
    hasTerminal,
  )
  const action = 'action' in parsed ? parsed.action : null
  let preview =
    'refusal' in parsed
      ? refused(parsed.refusal)
      : await repository.engine.preview(parsed.action, subcommand === 'run' ? 'full' : 'online', {
          runsNext: subcommand === 'run',
        })
  if ('action' in parsed) {
    preview.advice.unshift(...parsed.advice)
    for (const { name, value } of json ? [] : (parsed.aliases ?? []))
      print(`note: ${name} is an alias for: ${value}\n`, 'stderr')
  }
  const misplaced = repository.location.isInGitDir && refusalInGitFolder(preview.commands)
  if (misplaced) preview = { ...refused(misplaced), commands: preview.commands }
  if (preview.certainty === 'read' && !preview.refusal) return readAndReport(repository, action!, preview, json)

  // On a terminal, the user decides each step of a command such as `git add -p`, so that needs no further consent.
  const withoutPreview =
    subcommand === 'run' && (values['no-preview'] === true || (preview.isInteractive && hasTerminal))
  if (preview.noPreview && !withoutPreview)
    preview = { ...preview, refusal: preview.refusal ?? needsConsent(preview.noPreview.reason) }
  if (subcommand === 'preview') return reportPreview(repository, action, preview, json)

  await warnIfInterrupted(repository, { recovers: true })
  const editor = preview.refusal ? undefined : editorFor(preview, hasTerminal)
  return runAndReport(repository, action, preview, {
    json,
    withoutSnapshot: values['no-snapshot'],
    withoutPreview,
    editor,
  })
}

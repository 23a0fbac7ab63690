// The subcommands that edit history.
import { actionOf, type Action, type Selection } from '../../shared/model/action'
import { warnIfInterrupted } from './interruptions'
import { openRepository, refuseOtherRedirections } from './open-repository'
import { reportPreview, runAndReport } from './plan'
import { UsageError, parseOptions } from './usage'

interface Given {
  commits: string[]
  selection: Selection
  /** Those of -m, as paragraphs. */
  message: string
  values: Record<string, unknown>
}

interface Edit {
  /** The words after the name and the common options. */
  usage: string
  commits: number
  pathspec?: 'required' | 'optional'
  options?: Record<string, { type: 'string' | 'boolean'; short?: string; multiple?: boolean }>
  action: (given: Given) => Action
}

const MESSAGE = { message: { type: 'string', short: 'm', multiple: true } } as const

const EDITS = {
  fixup: {
    usage: '<commit> [-- <pathspec>...]',
    commits: 1,
    pathspec: 'optional',
    action: ({ commits, selection }) => ({ ...actionOf('fixup'), selection, commit: commits[0]! }),
  },
  absorb: {
    usage: '[--base <rev>] [-- <pathspec>...]',
    commits: 0,
    pathspec: 'optional',
    options: { base: { type: 'string' } },
    action: ({ selection, values: { base } }) => ({
      ...actionOf('absorb', typeof base === 'string' ? { base } : {}),
      selection,
    }),
  },
  reword: {
    usage: '-m <message> <commit>',
    commits: 1,
    options: MESSAGE,
    action: ({ commits, message }) => ({ ...actionOf('reword'), commit: commits[0]!, message }),
  },
  split: {
    usage: '-m <message> <commit> -- <pathspec>...',
    commits: 1,
    pathspec: 'required',
    options: MESSAGE,
    action: ({ commits, selection, message }) => ({ ...actionOf('split'), selection, commit: commits[0]!, message }),
  },
  move: {
    usage: '<from> <to> -- <pathspec>...',
    commits: 2,
    pathspec: 'required',
    action: ({ commits, selection }) => ({ ...actionOf('move'), selection, from: commits[0]!, to: commits[1]! }),
  },
} satisfies Record<string, Edit>

export async function editHistory(name: keyof typeof EDITS, args: string[]): Promise<number> {
  const edit: Edit = EDITS[name]
  const options = { 'dry-run': { type: 'boolean' }, 'no-snapshot': { type: 'boolean' }, ...edit.options } as const
  const { values, positionals } = parseOptions(args, options)
  const [commits, elements] = [positionals.slice(0, edit.commits), positionals.slice(edit.commits)]
  const { message } = values as { message?: string[] }
  const afterDashes = args.includes('--') ? args.length - 1 - args.indexOf('--') : null
  const misuse = (cause: string) => new UsageError(`${cause} Usage: pathlight ${name} ${edit.usage}`)
  if (positionals.length - (afterDashes ?? 0) < edit.commits) throw misuse('A commit is missing.')
  if (elements.length > (edit.pathspec ? (afterDashes ?? 0) : 0)) throw misuse(`'${elements[0]}' is one word too many.`)
  // In a script, an empty variable would otherwise turn some files into all of them.
  if (elements.length === 0 && (edit.pathspec === 'required' || (edit.pathspec && afterDashes === 0)))
    throw misuse('The pathspec is missing.')
  if (edit.options?.message && !message) throw misuse('The message is missing.')

  const repository = await openRepository(values, elements)
  refuseOtherRedirections(repository.location)
  await warnIfInterrupted(repository, { recovers: !values['dry-run'] })
  const selection: Selection = { kind: 'pattern', elements }
  const action = edit.action({ commits, selection, message: message?.join('\n\n') ?? '', values })
  const preview = await repository.engine.preview(action)
  return values['dry-run']
    ? reportPreview(repository, action, preview, values.json)
    : runAndReport(repository, action, preview, { json: values.json, withoutSnapshot: values['no-snapshot'] })
}

// Does with the Changes view what -p and -i do on a terminal.
import { isEmptySelection, type Action, type Selection } from '../../../../shared/model/action'
import type { Picker } from '../../../../shared/model/plan'
import { literalElement } from '../../../../shared/pathspec/literal'
import { spellElement } from '../../../../shared/pathspec/magic'
import { ProblemError } from '../../../../shared/util/problem'
import { planOf } from '../../../actions/state/plans'
import { choosePreset, loadPresets, presets } from '../../../actions/state/presets'
import { useCommand } from '../../../actions/state/store'
import { api } from '../../../data/bridge'
import { HOME_VIEW, showView } from '../../../data/views'
import { setAmending, setMessage, useMessage } from '../message'
import { showInChanges } from '../open'
import { setPattern, useChanges } from '../store'
import { NOT_PICKING, usePicking } from './store'

/** The pattern field has no global modes, so they become the magic of each element that has none. */
function elementsIn(selection: Selection): string[] {
  if (selection.kind === 'names') return selection.names.map((name) => literalElement(name))
  const modes = selection.modes ?? []
  const words = modes.map((mode) => (mode === 'noglob' ? 'literal' : mode))
  const hasOwnMagic = (element: string) => element.startsWith(':') && !modes.includes('literal')
  return selection.elements.map((element) => (hasOwnMagic(element) ? element : spellElement(words, element)))
}

/** The action whose plan lists the files to pick from. Null if they are those of Changes. */
function listingFor({
  purpose,
  source,
  message,
  options,
  selection,
}: Extract<Picker, { kind: 'lines' }>): Action | null {
  if (purpose === 'stash')
    return { verb: 'stash lines', options: { ...options, ...(message && { message }) }, selection }
  if (source === undefined) return null
  return {
    verb: 'restore',
    options: { source, ...(purpose === 'restore-staged' && { staged: true }) },
    selection: isEmptySelection(selection) ? { kind: 'pattern', elements: ['.'] } : selection,
  }
}

async function pickFromPlan(picker: Exclude<Picker, { kind: 'rebase' }>, restore: Action): Promise<void> {
  const { refusal } = (await planOf(restore)).plan
  if (refusal) throw new ProblemError(refusal.message, refusal.nextStep)
  const [first] = await api.planRows(restore, 0, 1)
  usePicking.setState({ ...NOT_PICKING, picker, restore, path: first?.path ?? null })
  showView(HOME_VIEW)
}

/** Run then applies the command's verb to the files that are ticked. */
async function chooseVerb({ verb, options }: Extract<Picker, { kind: 'files' }>): Promise<void> {
  await loadPresets()
  choosePreset(presets.get().data!.find((preset) => preset.verb === verb)!.label)
  // With the plan closed, Run shows what would be deleted before it deletes.
  useCommand.setState(({ form }) => ({ form: { ...form, options }, drawer: null }))
}

/** The typed message does not replace one that the user has written, but goes above it. */
function prepareCommit({ message, options }: Extract<Picker, { kind: 'lines' }>): void {
  const draft = useMessage.getState().draft ?? ''
  const own = draft.trim() === message ? '' : draft
  if (message) setMessage(`${message}\n\n${own}`.trimEnd())
  if (options?.amend) setAmending(true)
}

export async function startPicking(picker: Exclude<Picker, { kind: 'rebase' }>): Promise<void> {
  const listing = picker.kind === 'lines' && listingFor(picker)
  if (listing) return pickFromPlan(picker, listing)
  const elements = elementsIn(picker.selection)
  usePicking.setState({ ...NOT_PICKING, picker })
  if (picker.kind === 'lines') {
    if (picker.purpose === 'commit') prepareCommit(picker)
    return showInChanges(elements, picker.purpose === 'unstage' ? 'staged' : 'unstaged')
  }
  await chooseVerb(picker)
  const scope = picker.options.X ? 'ignored' : picker.verb === 'clean' ? 'untracked' : 'changes'
  await showInChanges(elements, 'unstaged', scope)
}

export function stopPicking(): void {
  const { picker, restore } = usePicking.getState()
  usePicking.setState(NOT_PICKING)
  if (!picker || restore) return
  setPattern('')
  useChanges.setState({ scope: 'changes' })
  if (picker.kind === 'files') choosePreset('Stage')
}

import type { ReactNode } from 'react'
import { asBytes, displayPath, toText, type Bytes } from '../../../../shared/util/bytes'
import type { Row, Section } from '../../../../shared/model/listing'
import { extensionOf, folderOf } from '../../../../shared/util/paths'
import { ruleForPath } from '../../../../shared/pathspec/ignore-rules'
import { quoteForField } from '../../../../shared/pathspec/field'
import { escapeWildcards, literalElement } from '../../../../shared/pathspec/literal'
import { countOf } from '../../../../shared/util/wording'
import { headCommit } from '../../../data/app'
import { api } from '../../../data/bridge'
import { openInChoices } from '../../desktop/menus'
import { difftoolChoice } from '../../history/line-choices'
import { showBlame, showFileHistory } from '../../history/open'
import { filePastSlot } from '../../history/slots'
import { showTrackWithLfs } from '../../lfs/TrackDialog'
import { filesPart } from '../../rewrite/edits/actions'
import { fixUpWith } from '../../rewrite/edits/choose'
import { ContextMenu, type MenuChoice } from '../../../actions/menus/Menu'
import { useChanges } from '../store'
import { choosePreset, loadPresets } from '../../../actions/state/presets'
import { fileList } from '../queries'
import { actionOn, ignoreAction, quickVerbsFor, type QuickVerb } from './actions'
import { labelFor, namesOf, targetOf, tickedIn, type Target } from './targets'

function rulesFor(path: Bytes): Bytes[] {
  const extension = extensionOf(path)
  return [
    ruleForPath(path),
    ...(extension && !path.endsWith('/') ? [asBytes(`*${escapeWildcards(extension)}`)] : []),
    ...(folderOf(path) ? [ruleForPath(folderOf(path))] : []),
  ]
}

/** It starts from all files of the same kind, as LFS is mostly used so. */
function lfsChoice(path: Bytes): MenuChoice {
  const extension = path.endsWith('/') ? '' : toText(extensionOf(path))
  const element = extension ? `*${escapeWildcards(extension)}` : literalElement(path)
  return { label: 'Track with LFS…', onSelect: () => showTrackWithLfs(quoteForField(element)) }
}

function historyChoices(row: Row): MenuChoice[] {
  if (row.kind !== 'file' || ['untracked', 'ignored', 'added'].includes(row.state)) return []
  // A staged rename has its history under the old name. A file that is not on disk is blamed at HEAD.
  const committed = row.renamedFrom ?? row.path
  const isOnDisk = row.state !== 'deleted' && row.state !== 'sparse'
  return [
    { label: 'File history', onSelect: () => showFileHistory(committed) },
    { label: 'Blame', onSelect: () => (isOnDisk ? showBlame(row.path) : showBlame(committed, 'HEAD')) },
  ]
}

const PRESETS = ['Restore', 'Stash', 'Move', 'Remove']

function fixUpChoices(target: Target): MenuChoice[] {
  const { section } = target
  if (!headCommit() || (section !== 'staged' && section !== 'unstaged')) return []
  const onSelect = async () => {
    const names = await namesOf(target)
    fixUpWith(
      { ...filesPart(names), unstaged: section === 'unstaged' },
      countOf(names.length, `${section} file`),
      names,
    )
  }
  return [{ label: 'Fix up a commit…', onSelect }]
}

function verbChoices(target: Target, verbs: QuickVerb[], presets: string[]): MenuChoice[] {
  const continueWith = async (preset: string) => {
    await loadPresets()
    useChanges.setState({ mode: 'names', names: await namesOf(target) })
    choosePreset(preset)
  }
  return [
    ...verbs.toReversed().map((verb) => ({ label: labelFor(verb, target), action: () => actionOn(verb, target) })),
    ...presets.map((preset) => ({ label: `${labelFor(preset, target)}…`, onSelect: () => continueWith(preset) })),
    ...(presets.length > 0 ? fixUpChoices(target) : []),
  ]
}

export function choicesForRow(section: Section, row: Row): MenuChoice[][] {
  const isUntracked = row.kind === 'file' && row.state === 'untracked'
  const hasTwoSides =
    row.kind === 'file' && !['untracked', 'ignored', 'conflicted', 'unchanged', 'sparse'].includes(row.state)
  const rules = isUntracked || row.kind === 'folder' ? rulesFor(row.path) : []
  const explain = () => setTimeout(() => useChanges.setState({ explained: row.path }))
  return [
    verbChoices({ section, row }, quickVerbsFor(section, row), isUntracked ? [] : PRESETS),
    [
      ...rules.map((rule) => ({ label: `Ignore ${displayPath(rule)}`, action: ignoreAction(rule) })),
      lfsChoice(row.path),
    ],
    [
      ...historyChoices(row),
      ...(row.kind === 'file' ? filePastSlot.values.map((choiceFor) => choiceFor(row.path)) : []),
    ],
    [...openInChoices(row.path), ...(hasTwoSides ? [difftoolChoice(row, { kind: 'section', section })] : [])],
    [
      ...(row.kind === 'file' ? [{ label: 'Why?', onSelect: explain }] : []),
      { label: 'Copy path', onSelect: () => api.copy(toText(row.path)) },
    ],
  ]
}

function currentChoices(): MenuChoice[][] {
  const { current } = useChanges.getState()
  const listed = fileList.get().data?.listed
  if (!current || !listed) return []
  const { section, row } = current
  const target = targetOf(section, row, tickedIn(listed, section))
  if ('row' in target) return choicesForRow(section, row)
  const copyPaths = async () => api.copy((await namesOf(target)).map(toText).join('\n'))
  return [verbChoices(target, quickVerbsFor(section, row), PRESETS), [{ label: 'Copy paths', onSelect: copyPaths }]]
}

/** The context menu of a list, for the row that is current, or for the ticked files if it is one of them. */
export function RowMenu({ children }: { children: ReactNode }) {
  return (
    <ContextMenu groups={currentChoices}>
      <div className="pane">{children}</div>
    </ContextMenu>
  )
}

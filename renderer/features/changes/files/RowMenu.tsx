import type { ReactNode } from 'react'
import { asBytes, displayPath, toText, type Bytes } from '../../../../shared/util/bytes'
import type { Row, Section } from '../../../../shared/model/listing'
import { extensionOf, folderOf } from '../../../../shared/util/paths'
import { ruleForPath } from '../../../../shared/pathspec/ignore-rules'
import { escapeWildcards } from '../../../../shared/pathspec/literal'
import { api } from '../../../data/bridge'
import { openInChoices } from '../../desktop/menus'
import { difftoolChoice } from '../../history/line-choices'
import { showBlame, showFileHistory } from '../../history/open'
import { filePastSlot } from '../../history/slots'
import { ContextMenu, type MenuChoice } from '../../../actions/menus/Menu'
import { useChanges } from '../store'
import { choosePreset, loadPresets } from '../../../actions/state/presets'
import { actionOnRow, ignoreAction, namesOf, quickVerbsFor } from './actions'

function rulesFor(path: Bytes): Bytes[] {
  const extension = extensionOf(path)
  return [
    ruleForPath(path),
    ...(extension && !path.endsWith('/') ? [asBytes(`*${escapeWildcards(extension)}`)] : []),
    ...(folderOf(path) ? [ruleForPath(folderOf(path))] : []),
  ]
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

export function choicesForRow(section: Section, row: Row): MenuChoice[][] {
  const isUntracked = row.kind === 'file' && row.state === 'untracked'
  const hasTwoSides =
    row.kind === 'file' && !['untracked', 'ignored', 'conflicted', 'unchanged', 'sparse'].includes(row.state)
  const continueWith = async (preset: string) => {
    await loadPresets()
    useChanges.setState({ mode: 'names', names: await namesOf(section, row) })
    choosePreset(preset)
  }
  const quick = quickVerbsFor(section, row).map((verb) => ({
    label: verb,
    action: () => actionOnRow(verb, section, row),
  }))
  const presets = isUntracked ? [] : ['Restore', 'Stash', 'Move', 'Remove']
  const rules = isUntracked || row.kind === 'folder' ? rulesFor(row.path) : []
  const explain = () => setTimeout(() => useChanges.setState({ explained: row.path }))
  return [
    [...quick.reverse(), ...presets.map((preset) => ({ label: `${preset}…`, onSelect: () => continueWith(preset) }))],
    rules.map((rule) => ({ label: `Ignore ${displayPath(rule)}`, action: ignoreAction(rule) })),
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
  return current ? choicesForRow(current.section, current.row) : []
}

/** The context menu of a list, for the row that is current. */
export function RowMenu({ children }: { children: ReactNode }) {
  return (
    <ContextMenu groups={currentChoices}>
      <div className="pane">{children}</div>
    </ContextMenu>
  )
}

import type { Diff } from '../../shared/diff/diff'
import { MODE } from '../../shared/model/entry'
import { formatNumber } from '../../shared/util/wording'
import { useApp } from '../data/app'
import { Segmented } from '../ui/Segmented'
import { changeSettings } from '../data/settings'

const MODE_NAMES: Record<string, string> = {
  [MODE.file]: 'plain file',
  [MODE.executable]: 'executable',
  [MODE.symlink]: 'symbolic link',
  [MODE.submodule]: 'submodule',
}

/** What the lines of a diff do not show. */
export function modeRemarks({ from, to }: Diff): string[] {
  const name = (mode: string) => `${MODE_NAMES[mode]} (${mode})`
  if (from && to && from.mode !== to.mode) return [`Mode: ${name(from.mode)} → ${name(to.mode)}`]
  return (from ?? to)?.mode === MODE.symlink ? ['A symbolic link; the line is its target'] : []
}

export function LineCounts({ diff: { body } }: { diff: Diff }) {
  if (body.kind !== 'text') return null
  return (
    <span className="line-counts mono">
      <span className="added">+{formatNumber(body.added)}</span>{' '}
      <span className="removed">−{formatNumber(body.removed)}</span>
    </span>
  )
}

export function LayoutSwitch() {
  return (
    <Segmented
      label="Diff layout"
      value={useApp((state) => state.settings.diffLayout)}
      choices={{ unified: 'Unified', split: 'Split' }}
      onChange={(diffLayout) => changeSettings({ diffLayout })}
    />
  )
}

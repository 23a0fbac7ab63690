import type { Diff, TextOrigin } from '../../../shared/diff/diff'
import type { DiffFile, FileDiff } from '../../../shared/ipc/diff'
import { MODE } from '../../../shared/model/entry'
import type { DiffSlots } from '../props'

const MODE_NAMES: Record<string, string> = {
  [MODE.file]: 'plain file',
  [MODE.executable]: 'executable',
  [MODE.symlink]: 'symbolic link',
  [MODE.submodule]: 'submodule',
}

const CONVERSIONS: Record<NonNullable<TextOrigin['conversion']>, string> = {
  textconv: 'made by textconv',
  lfs: 'from Git LFS',
  'utf-16': 'decoded from UTF-16',
}

function modeRemark({ from, to }: Diff): string | undefined {
  const name = (mode: string) => `${MODE_NAMES[mode] ?? 'file'} (${mode})`
  if (from && to && from.mode !== to.mode) return `Mode: ${name(from.mode)} → ${name(to.mode)}`
  return (from ?? to)?.mode === MODE.symlink ? 'A symbolic link; the line is its target' : undefined
}

/** What the lines of a diff do not show. */
export function remarksOn(file: DiffFile, diff: FileDiff | undefined, slots: DiffSlots): string[] {
  const conversion = diff?.body.kind === 'text' && diff.text?.conversion
  const whyNoPicks =
    conversion &&
    slots.lineActions?.(file, diff) &&
    `Single lines cannot be picked: this text is ${CONVERSIONS[conversion]}, and is not what Git stores.`
  const remarks = [slots.remark?.(file), diff && modeRemark(diff), ...(diff?.remarks ?? []), whyNoPicks]
  return [...new Set(remarks.filter((remark) => typeof remark === 'string'))]
}

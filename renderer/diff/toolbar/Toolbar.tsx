import {
  ArrowDown,
  ArrowDownToLine,
  ArrowUp,
  ArrowUpToLine,
  FileText,
  Pilcrow,
  Search,
  type LucideIcon,
} from 'lucide-react'
import { useSyncExternalStore } from 'react'
import { shortcut } from '../../data/app'
import { attempt } from '../../data/notices'
import { changeSettings } from '../../data/settings'
import { Button } from '../../ui/Button'
import { Segmented } from '../../ui/Segmented'
import { stepChange, stepFile } from '../model/steps'
import type { Viewer } from '../model/viewer'
import { diffSwitches, type DiffSwitch } from '../options'
import { useCountsAndMoves } from '../useSourceData'
import { OptionsMenu } from './OptionsMenu'
import { Summary } from './Summary'

function Switch({ icon, label, isOn, toggle }: DiffSwitch & { icon: LucideIcon }) {
  return <Button {...{ icon, label }} aria-pressed={isOn} onClick={toggle} />
}

interface Props {
  viewer: Viewer
  isFinding: boolean
  onFind: () => void
}

export function Toolbar({ viewer, isFinding, onFind }: Props) {
  const whyNoMoves = useCountsAndMoves(viewer)
  const settings = useSyncExternalStore(viewer.subscribe, () => viewer.settings)
  const { tools } = useSyncExternalStore(viewer.subscribe, () => viewer.props)
  const isEmpty = useSyncExternalStore(viewer.subscribe, () => viewer.source !== null && viewer.total === 0)
  const hasSeveral = useSyncExternalStore(viewer.subscribe, () => viewer.files.length > 1)
  if (isEmpty && !tools) return null
  const { ignoreWhitespace, wholeFile } = diffSwitches(settings)
  const step = (icon: LucideIcon, label: string, key: string, move: () => Promise<void>) => (
    <Button {...{ icon, label }} title={`${label} ( ${key} )`} onClick={() => attempt(move())} />
  )
  return (
    <div className="toolbar diff-toolbar">
      <Summary viewer={viewer} />
      {tools && <span className="toolbar view-tools">{tools}</span>}
      {!viewer.isPlainFile && (
        <>
          <span className="button-group">
            {hasSeveral && step(ArrowUpToLine, 'Previous file', ',', () => stepFile(viewer, -1))}
            {step(ArrowUp, 'Previous change', '[', () => stepChange(viewer, -1))}
            {step(ArrowDown, 'Next change', ']', () => stepChange(viewer, 1))}
            {hasSeveral && step(ArrowDownToLine, 'Next file', '.', () => stepFile(viewer, 1))}
          </span>
          <Segmented
            label="Diff layout"
            value={settings.diffLayout}
            choices={{ unified: 'Unified', split: 'Split' }}
            onChange={(diffLayout) => changeSettings({ diffLayout })}
          />
        </>
      )}
      <span className="button-group">
        {!viewer.isPlainFile && <Switch icon={Pilcrow} {...ignoreWhitespace} />}
        {!viewer.isPlainFile && <Switch icon={FileText} {...wholeFile} />}
        <Button
          icon={Search}
          label="Find in diff"
          title={`Find in diff (${shortcut('F')})`}
          aria-pressed={isFinding}
          onClick={onFind}
        />
        <OptionsMenu {...{ viewer, whyNoMoves }} />
      </span>
    </div>
  )
}
